-- Look-ups are counted from the index alone.
create index contact_event_by_kind on contact_event (contact_hash, kind, happened_at);
drop index contact_event_by_contact;
