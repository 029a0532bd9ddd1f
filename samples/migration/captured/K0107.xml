<?xml version="1.0" encoding="ISO-8859-1"?>
<CLIENT>
  <CUSTOMER_ID>K0107</CUSTOMER_ID>
  <COMPANY_NAME>Ridge &amp; River Bikes</COMPANY_NAME>
  <CITY>Burlington</CITY>
  <SINCE>14.09.2021</SINCE>
</CLIENT>
