<instance format="XCSP3" type="CSP" note="Choose the toppings of a pizza: 1 is on, and 0 is off.">
  <variables>
    <var id="anchovy"> 0 1 </var>
    <var id="basil"> 0 1 </var>
    <var id="chilli"> 0 1 </var>
    <var id="dill"> 0 1 </var>
    <var id="egg"> 0 1 </var>
    <var id="feta"> 0 1 </var>
    <var id="garlic"> 0 1 </var>
    <var id="ham"> 0 1 </var>
    <var id="olive"> 0 1 </var>
  </variables>
  <constraints>
    <intension> or(anchovy,garlic) </intension>
    <intension> or(basil,olive) </intension>
    <intension> or(chilli,dill) </intension>
    <intension> imp(dill,egg) </intension>
    <intension> imp(and(dill,garlic),feta) </intension>
    <intension> imp(and(egg,feta),ham) </intension>
    <intension> not(and(feta,ham)) </intension>
  </constraints>
</instance>
