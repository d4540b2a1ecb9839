-- The issuer_key that signed a copy. Its compromise revokes the copy.
alter table wallet_copy add column key_id varchar(100) default '' not null;

-- With these, reading a status list starts from the few keys and records that have ended.
create index wallet_copy_by_key on wallet_copy (key_id, list_id);
create index wallet_copy_by_credential on wallet_copy (credential_id);
