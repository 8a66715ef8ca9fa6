<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <!-- libadwaita loads style.css from the path that matches the application's id. -->
  <gresource prefix="/org/panelproof/Panelproof">
    <file>test/health-view.ui</file>
    <file>test/order-bar.ui</file>
    <file>test/shift-view.ui</file>
    <file>test/item-row.ui</file>
    <file>test/item-table.ui</file>
    <file>style.css</file>
    <file>test/test-page.ui</file>
    <file>test/verdict-view.ui</file>
    <file>window.ui</file>
  </gresource>
</gresources>
