shows: A re-INVITE with no priority indication is no step of the table.
script: [authorization, private-emergency-call]
alter:
  media:
    then:
      - ue: session-refresh
      - {network: invite-ok, with: {caller_offers: false}}
      - ue: ack
options: --case mcvideo-private-call-emergency-co
expect:
  exit: 0
  cases:
    mcvideo-private-call-emergency-co: PASS
