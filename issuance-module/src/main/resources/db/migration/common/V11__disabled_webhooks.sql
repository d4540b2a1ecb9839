alter table webhook add column disabled_at bigint;
