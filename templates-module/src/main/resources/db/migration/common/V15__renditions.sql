-- Null until someone says so; the template's signer and encryption then decide.
alter table template add column renditions boolean;
