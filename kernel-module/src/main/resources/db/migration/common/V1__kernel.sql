-- In every table, a column that ends in _at holds milliseconds since 1970 in UTC.

create table keyring (
  id           integer primary key check (id = 1),
  sealing_keys bytea not null,
  hashing_keys bytea not null
);

create table idempotent_answer (
  id            varchar(64) primary key,
  request_hash  bytea not null,
  sealed_answer bytea not null,
  created_at    bigint not null
);
create index idempotent_answer_by_age on idempotent_answer (created_at);
