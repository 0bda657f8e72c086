Feature: A phone and a browser
  The phone opens Android's own Settings, so this needs no APK.
  To test your app: npx kraken apk-info your-app.apk --write, and remove "noReset" from mobile.json.

  @user1 @mobile
  Scenario: The phone gets a meeting code
    When I wait for a signal matching "code (\d+)" and store it as "code" for 60 seconds
    And I swipe up
    And I send a signal to user 2 containing "$$code"

  @user2 @web
  Scenario: The browser starts the meeting
    Given I open the example page
    When I click view with selector "#start"
    And I tell user 1 the meeting code
    And I wait for a signal containing "$$code" for 60 seconds
    Then I should see "$$code"
