<?xml version="1.0" encoding="UTF-8"?>
<component type="desktop-application">
  <id>org.panelproof.Panelproof</id>
  <metadata_license>CC0-1.0</metadata_license>
  <name>Panelproof</name>
  <summary>Optical test station for LCD panels</summary>
  <description>
    <p>
      An operator scans a panel's serial. Panelproof drives a pattern generator and colorimeters, measures
      contrast, white variation, chromaticity, crosstalk and gray-to-gray response, judges them against that
      model's limits and prints a report.
    </p>
    <p>
      With no instruments it runs on a virtual bench. Its drivers follow public protocol descriptions and have
      not yet met hardware.
    </p>
  </description>
  <launchable type="desktop-id">org.panelproof.Panelproof.desktop</launchable>
  <provides>
    <binary>panelproof</binary>
    <binary>panelproof-cli</binary>
    <modalias>usb:v23CFp1060d*</modalias>
    <modalias>usb:v23CFp1081d*</modalias>
    <modalias>usb:v23CFp0EA0d*</modalias>
    <modalias>usb:v23CFp10D8d*</modalias>
    <modalias>usb:v1781p0E98d*</modalias>
    <modalias>usb:v1AB1p04CEd*</modalias>
    <modalias>usb:v1AB1p0E11d*</modalias>
    <modalias>usb:v132Bp210Dd*</modalias>
  </provides>
  <translation type="gettext">panelproof</translation>
  <content_rating type="oars-1.1"/>
</component>
