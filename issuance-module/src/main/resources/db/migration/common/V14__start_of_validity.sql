-- Set only where the issuer gave a start; otherwise a credential is valid from issued_at.
alter table credential add column valid_from bigint;
