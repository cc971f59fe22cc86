# Speech Dispatcher starts this file. `rtts-voice setup speechd --remove` takes it away.
# rtts-voice setup record: $record
${exports}exec $python -P -c 'from rtts_hosts.speechd import main; main()' "$$@"
