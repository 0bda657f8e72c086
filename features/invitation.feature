Feature: An invitation by email
  Two browsers and an API user, with no step code and no sleep.

  @user1 @web
  Scenario: The host invites a friend
    Given I visit the "chat" page with parameters:
      | room | $string_room |
    When I fill in "Friend's email" with "$email_friend"
    And I click "Invite"
    Then I should see "Thanks for the invitation!" within 30 seconds
    And I should see "Welcome, both of you"

  @user2 @web
  Scenario: The friend follows the link
    When I wait for an email to "$$email_friend" with the subject "invited"
    And I follow the "Join the chat" link in the email
    Then the "chat" page is displayed
    When I fill in "Name" with "$name_friend"
    And I fill in "message" with "Thanks for the invitation!"
    And I click "Send"
    Then I should see "Welcome, both of you"

  @user3 @api
  Scenario: A bot greets them
    When I poll "/messages?room=<$$string_room>" until the response at "[0].from" is "$$name_friend"
    And I send a POST request to "/messages?room=<$$string_room>" with JSON:
      """
      { "from": "Bot", "text": "Welcome, both of you" }
      """
    Then the response status should be 204
