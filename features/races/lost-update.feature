@web
Feature: Two people add to one shopping list
  The list has a lost-update bug, which a plain run passes. To find it:
  npx kraken run features/races --repeat 20 --jitter --bail
  With KRAKEN_PROPERTY_CORRECTED=true, the same test runs on the corrected list.

  @user1
  Scenario: The first adds milk
    Given I store "$string_1" as "list"
    And I navigate to page "/list?corrected=<CORRECTED>&room=<$$list>"
    When I fill in "Item" with "Milk"
    And I click "Add"
    Then I should see "Milk"
    When I wait for all users at "added"
    And I reload the page
    Then there are "2" "li" elements

  @user2
  Scenario: The second comes a little later, and adds eggs
    Given I wait for 0.7 seconds
    And I navigate to page "/list?corrected=<CORRECTED>&room=<$$list>"
    When I fill in "Item" with "Eggs"
    And I click "Add"
    Then I should see "Eggs"
    And I wait for all users at "added"
