shows: The Contact has no feature tags.
script: [authorization, private-emergency-call]
alter:
  invite: {headers: {Contact: "<${ue_contact}>"}}
options: --case mcvideo-private-call-emergency-co
expect:
  exit: 1
  cases:
    mcvideo-private-call-emergency-co: {verdict: FAIL, step: 2, field: Contact, frame: invite}
