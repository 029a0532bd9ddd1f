<?xml version="1.0" encoding="ISO-8859-1"?>
<CLIENT>
  <CUSTOMER_ID>K0042</CUSTOMER_ID>
  <COMPANY_NAME>Bäckerei am Hafen</COMPANY_NAME>
  <CITY>Kiel</CITY>
  <SINCE>29.02.2016</SINCE>
</CLIENT>
