-- A database as format version 1 wrote it. Never edit it: every later release must open it.
PRAGMA user_version = 1;
CREATE TABLE records (
    table_name TEXT NOT NULL,
    partition_key TEXT NOT NULL,
    row_key TEXT NOT NULL,
    etag TEXT NOT NULL,
    format_version INTEGER NOT NULL,
    content BLOB NOT NULL,
    PRIMARY KEY (table_name, partition_key, row_key));
INSERT INTO records VALUES
('customers', 'c1', 'customer', 'e1', 1, CAST('{"customerId":"c1","companyName":"Café","contactName":"n","contactTitle":"t","address":"a","city":"c","region":"r","postalCode":"p","country":"co","phone":"ph","fax":"f","email":"e","active":false,"since":"2011-05-06","taxId":"tax","creditLimit":1.50,"notes":"no"}' AS BLOB)),
('customers', 'later', 'customer', 'e2', 99, CAST('{}' AS BLOB)),
('questions', 'q1', 'answer-a1', 'e3', 1, CAST('{"id":"a1","body":"ab","answeredAt":"2026-01-03T00:00:00+00:00","authorId":"gone","moderatorNote":"an"}' AS BLOB)),
('questions', 'q1', 'question', 'e4', 1, CAST('{"id":"q1","title":"qt","body":"qb","tags":["x"],"askedAt":"2026-01-02T03:04:05.678+00:00","authorId":"c1","moderatorNote":"qn"}' AS BLOB));
