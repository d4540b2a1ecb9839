-- Answers which of a person's facts are revoked without reading their credentials' rows.
create index credential_revoked_by_id on credential (id) where revoked_at is not null;
