-- A template without a row has no options. The last two columns repeat what `options` says, for finding by it.
create table template_options (
  template_id  uuid primary key references template (id),
  revision     integer not null,
  options      text not null,
  self_service boolean not null,
  remind_days  integer
);

-- Metadata that replaces the template's own for credentials issued from `since` on.
create table template_metadata (
  template_id uuid not null references template (id),
  since       bigint not null,
  metadata    text not null,
  primary key (template_id, since)
);
