create table ticket (
  id           uuid primary key,
  kind         varchar(30) not null,
  -- What erasure finds it by: a credential's id or a keyed hash of a contact. Otherwise empty.
  about        varchar(100) not null,
  sealed_state bytea not null,
  kept_until   bigint not null
);
create index ticket_by_subject on ticket (about);
create index ticket_by_end on ticket (kept_until);
