Feature: A phone and a browser
  Needs an emulator or a phone: npx kraken run features/android

  @user1 @mobile
  Scenario: The phone types what the browser said
    When I wait for a signal containing "said it" for 60 seconds
    And I scroll to "Views"
    And I click "Views"
    And I scroll to "TextFields"
    And I click "TextFields"
    And I enter text "$$name_2" into field with id "edit"
    Then I should see "$$name_2"
    And I send a signal to user 2 containing "typed it"

  @user2 @web
  Scenario: The browser says a name
    Given I navigate to page "/?room=phone"
    When I say "$name_2"
    And I send a signal to user 1 containing "said it"
    Then I wait for a signal containing "typed it" for 120 seconds
