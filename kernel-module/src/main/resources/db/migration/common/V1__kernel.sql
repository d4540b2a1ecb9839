-- In every table, a column that ends in _at holds milliseconds since 1970 in UTC.

create table keyring (
  id           integer primary key check (id = 1),
  sealing_keys bytea not null,
  hashing_keys bytea not null
);

create table idempotent_answer (
  id            varchar(64) primary key,
  request_hash  bytea not null,
  sealed_answer bytea,
  about         varchar(32),
  created_at    bigint not null
);
create index idempotent_answer_by_age on idempotent_answer (created_at);
create index idempotent_answer_by_person on idempotent_answer (about);

create table outbox (
  id             uuid primary key,
  owner_id       uuid not null,
  kind           varchar(40) not null,
  lane           varchar(32) not null,
  subject        varchar(200) not null,
  sealed_payload bytea not null,
  failures       integer not null,
  last_error     varchar(2000),
  due_at         bigint,
  claim          bigint not null,
  created_at     bigint not null
);
create index outbox_by_time on outbox (due_at);
create index outbox_by_subject on outbox (subject, id);

-- Rows that exist only to be locked.
create table named_lock (id integer primary key);
insert into named_lock select * from generate_series(0, 255);
