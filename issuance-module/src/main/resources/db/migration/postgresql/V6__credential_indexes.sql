-- Partial, so that an ordinary issue touches neither.
create index credential_revoked on credential (status_list_id, status_index)
  where revoked_at is not null;
create index credential_by_token on credential (token_id, template_id)
  where token_id is not null;

-- Ciphertext does not compress, and a row that fits its page is written once.
alter table credential alter column sealed_body set storage external;
alter table credential set (toast_tuple_target = 8000);
