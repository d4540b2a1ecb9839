-- The keys of the standard formats. An id is the public key itself, as a Multikey.
create table issuer_key (
  id            varchar(100) primary key,
  project_id    uuid not null references project (id),
  kind          varchar(20) not null,
  status        varchar(20) not null,
  sealed_secret bytea not null,
  -- In PEM: an authority's root, or the chain that an outside authority made. Otherwise empty.
  certificates  text not null,
  created_at    bigint not null,
  changed_at    bigint not null
);
create index issuer_key_by_project on issuer_key (project_id);

-- Every leaf that a project's authority has made, since its revocation list names them.
create table issuer_certificate (
  id           uuid primary key,
  authority_id varchar(100) not null,
  key_id       varchar(100) not null,
  certificate  text not null
);
create index issuer_certificate_by_authority on issuer_certificate (authority_id);

create table trusted_issuers (
  project_id uuid primary key references project (id),
  entries    text not null
);
