-- A row for each mail to a holder. The server's reply may quote their address, so it is sealed.
create table notification (
  id            uuid primary key,
  credential_id uuid not null,
  kind          varchar(20) not null,
  status        varchar(20) not null,
  created_at    bigint not null,
  tried_at      bigint,
  error         varchar(2000),
  sealed_reply  bytea
);
create index notification_by_credential on notification (credential_id);

alter table credential add column reminded_at bigint;
