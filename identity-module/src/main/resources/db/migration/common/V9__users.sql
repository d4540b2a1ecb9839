create table admin_user (
  id            uuid primary key,
  name          varchar(100) not null unique,
  password_hash varchar(500) not null,
  read_only     boolean not null,
  created_at    bigint not null
);

create table sign_in_attempt (
  id          uuid primary key,
  client_hash varchar(32) not null,
  name_hash   varchar(32) not null
);
