<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <!-- libadwaita loads style.css from the path that matches the application's id. -->
  <gresource prefix="/org/panelproof/Panelproof">
    <file>test/status/health-view.ui</file>
    <file>test/scanning/order-bar.ui</file>
    <file>test/status/shift-view.ui</file>
    <file>test/unit/item-row.ui</file>
    <file>test/unit/item-table.ui</file>
    <file>style.css</file>
    <file>test/test-page.ui</file>
    <file>test/unit/verdict-view.ui</file>
    <file>window.ui</file>
  </gresource>
</gresources>
