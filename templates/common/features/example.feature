Feature: Joining a meeting
  Each scenario is one user in a browser of their own, and they run at the same time.
  To test your own app, start with: Given I navigate to page "http://localhost:3000"

  Background:
    Given I open the example page

  @user1 @web
  Scenario: The host shares the meeting code
    When I click view with selector "#start"
    Then I should see "Your meeting code is"
    When I tell user 2 the meeting code
    And I wait for a signal containing "joined"

  @user2 @web
  Scenario: The guest joins with it
    When I wait for a signal matching "code (\d+)" and store it as "code"
    And I click view with selector "#name"
    And I enter text "$name_1"
    And I click view with selector "#code"
    And I enter text "$$code"
    And I click view with selector "#join"
    Then I should see "You have joined"
    And I should see "$$name_1"
    And I send a signal to user 1 containing "joined"
