<instance format="XCSP3" type="CSP" note="The table lists the bicycles that can be built. Two parts are out of stock.">
  <variables>
    <var id="frame" type="symbolic"> city road trail </var>
    <var id="tyre" type="symbolic"> slim mid fat </var>
    <var id="brake" type="symbolic"> rim drum disc </var>
  </variables>
  <constraints>
    <extension>
      <list> frame tyre brake </list>
      <supports>
        (city,slim,rim)(city,mid,rim)(city,mid,drum)(road,slim,rim)
        (road,slim,disc)(trail,mid,disc)(trail,fat,rim)(trail,fat,disc)
      </supports>
    </extension>
    <intension> ne(tyre,fat) </intension>
    <intension> ne(brake,disc) </intension>
  </constraints>
</instance>
