url: /?room=:room
elements:
  message: '#message'
