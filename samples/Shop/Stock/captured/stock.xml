<?xml version="1.0" encoding="ISO-8859-1"?>
<STOCK DATE="25.04.2026">
  <ITEMS>
    <ITEM NO="0001" SOLDOUT="N">
      <NAME>Lamp</NAME>
      <PRICE>49,90</PRICE>
    </ITEM>
    <ITEM NO="0002" SOLDOUT="Y">
      <NAME>Shade</NAME>
      <PRICE>12,00</PRICE>
    </ITEM>
  </ITEMS>
</STOCK>
