@web
Feature: A chat catches up after a tunnel

  Background:
    Given I navigate to page "/?room=tunnel"

  @user1
  Scenario: Ana writes while Ben is away
    When I wait for a signal containing "in the tunnel"
    And I say "Are you there?"
    And I send a signal to user 2 containing "asked"
    Then all users should see the same "Messages"

  @user2
  Scenario: Ben loses the network, and gets it back
    When I say "Entering a tunnel"
    And I should see "Entering a tunnel"
    And I go offline
    And I send a signal to user 1 containing "in the tunnel"
    And I wait for a signal containing "asked"
    Then I should not see "Are you there?" for 0.5 seconds
    When I go online
    Then I should see "Are you there?"
    And all users should see the same "Messages"
