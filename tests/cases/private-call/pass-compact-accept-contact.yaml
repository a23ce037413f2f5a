shows: Both Accept-Contact values share one line, under the compact name.
script: [authorization, private-emergency-call]
alter:
  invite: {headers: {Accept-Contact: null, a: "${', '.join(accept_contact)}"}}
options: --case mcvideo-private-call-emergency-co
expect:
  exit: 0
  cases:
    mcvideo-private-call-emergency-co: PASS
