<?xml version="1.0" encoding="ISO-8859-1"?>
<env:Envelope xmlns:env="http://schemas.xmlsoap.org/soap/envelope/" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance">
  <env:Body>
    <Order xmlns="urn:example:orders" id="012003" rush="N">
      <Placed>2026-06-14T17:40:30+02:00</Placed>
      <Due>15.07.2026</Due>
      <PostalCode>02003</PostalCode>
      <Note><![CDATA[Leave at the gate]]></Note>
      <Remark xsi:nil="true" />
      <Total currency="NOK">89,00</Total>
      <Lines>
        <Line sku="C-3">
          <Name>Crème fraîche</Name>
          <Count>3</Count>
        </Line>
      </Lines>
      <Metadata>
        <campaign>summer</campaign>
      </Metadata>
      <History>
        <Checked by="day" />
        <Packed by="day" />
        <Checked by="night" />
      </History>
    </Order>
  </env:Body>
</env:Envelope>
