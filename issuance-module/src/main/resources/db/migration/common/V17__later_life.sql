-- Null unless it is suspended now.
alter table credential add column suspended_at bigint;

-- How often its link was replaced. Null for a first link of the older kind, which shows the id.
alter table credential add column link_number integer;
alter table credential add column link_closed_at bigint;

-- A correction names what it replaces, and when the first of their line was issued. The old one
-- names it in awaits while it is being signed, and in replaced_by once it is published.
alter table credential add column replaces uuid;
alter table credential add column first_issued_at bigint;
alter table credential add column awaits uuid;
alter table credential add column replaced_by uuid;

-- Suspensions are taken back, so counting them would not tell that a list has changed.
alter table status_list add column suspension_changes integer default 0 not null;
alter table status_list add column suspension_changed_at bigint;

create table credential_change (
  id            uuid primary key,
  credential_id uuid not null,
  kind          varchar(40) not null,
  changed_by    varchar(200) not null,
  changed_at    bigint not null,
  sealed_reason bytea
);
create index credential_change_by_credential on credential_change (credential_id);

create table name_request (
  credential_id uuid primary key,
  id            uuid not null,
  project_id    uuid not null,
  asked_at      bigint not null,
  declined      boolean not null,
  sealed_wish   bytea not null
);
create index name_request_by_project on name_request (project_id, id);

alter table batch add column corrects boolean default false not null;
alter table batch add column taken_back_at bigint;
alter table batch add column all_revoked_at bigint;

-- A row for each word of a holder's name, as a keyed hash. In name_bits each word of that name has
-- set a few bits, so that a search for several words reads the rows of one.
create table name_word (
  word          bigint not null,
  credential_id uuid not null,
  name_bits     bigint not null,
  primary key (word, credential_id, name_bits)
);
create index name_word_by_credential on name_word (credential_id);

-- The templates whose credentials are older than the index, until a job is made for each.
create table name_backlog (
  template_id uuid primary key
);
insert into name_backlog select id from template;
