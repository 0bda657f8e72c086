Feature: Two people chat

  Background:
    Given I navigate to page "/?room=<ROOM>"

  @user1 @web
  Scenario: The host says hello
    When I introduce myself as "$name_1"
    And I say "<GREETING>"
    And I send a signal to user 2 containing "said hello"
    And I wait for a signal containing "replied"
    Then I should see "Hello back!"
    And I should see "$$name_2"

  @user2 @web
  Scenario: The guest replies
    When I introduce myself as "$name_2"
    And I wait for a signal containing "said hello"
    Then I should see "<GREETING>"
    And I should see "$$name_1"
    When I say "Hello back!"
    And I send a signal to user 1 containing "replied"
