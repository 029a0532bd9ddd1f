<?xml version="1.0" encoding="ISO-8859-1"?>
<env:Envelope xmlns:env="http://schemas.xmlsoap.org/soap/envelope/" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance">
  <env:Body>
    <Order xmlns="urn:example:orders" id="000417" rush="Y">
      <Placed>2026-11-30T08:15:00+01:00</Placed>
      <Due>24.12.2026</Due>
      <PostalCode>00417</PostalCode>
      <Note><![CDATA[Keep <cold> & dry]]></Note>
      <Remark>Ring twice</Remark>
      <Total currency="EUR">1.250,50</Total>
      <Lines>
        <Line sku="A-1">
          <Name>Smørbrød &amp; sild</Name>
          <Count>12</Count>
        </Line>
        <Line sku="B-7">
          <Name>Gift card, 20 &#8364;</Name>
          <Count>1</Count>
        </Line>
      </Lines>
      <Metadata>
        <channel>phone</channel>
        <desk>north</desk>
      </Metadata>
      <History>
        <Packed by="day" />
        <Checked by="day" />
        <Packed by="night" />
        <Checked by="night" />
      </History>
    </Order>
  </env:Body>
</env:Envelope>
