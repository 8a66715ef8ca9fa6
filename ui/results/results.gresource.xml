<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/panelproof/Panelproof/results">
    <file>results.css</file>
  </gresource>
</gresources>
