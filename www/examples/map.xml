<instance format="XCSP3" type="CSP" note="Neighbouring countries get different colours.">
  <variables>
    <var id="Argentina" type="symbolic"> red green blue gold </var>
    <var id="Bolivia" type="symbolic"> red green blue gold </var>
    <var id="Brazil" type="symbolic"> red green blue gold </var>
    <var id="Chile" type="symbolic"> red green blue gold </var>
    <var id="Colombia" type="symbolic"> red green blue gold </var>
    <var id="Ecuador" type="symbolic"> red green blue gold </var>
    <var id="Guyana" type="symbolic"> red green blue gold </var>
    <var id="Paraguay" type="symbolic"> red green blue gold </var>
    <var id="Peru" type="symbolic"> red green blue gold </var>
    <var id="Suriname" type="symbolic"> red green blue gold </var>
    <var id="Uruguay" type="symbolic"> red green blue gold </var>
    <var id="Venezuela" type="symbolic"> red green blue gold </var>
  </variables>
  <constraints>
    <group>
      <intension> ne(%0,%1) </intension>
      <args>Brazil Argentina</args> <args>Brazil Bolivia</args> <args>Brazil Colombia</args>
      <args>Brazil Guyana</args> <args>Brazil Paraguay</args> <args>Brazil Peru</args> <args>Brazil Suriname</args>
      <args>Brazil Uruguay</args> <args>Brazil Venezuela</args> <args>Argentina Bolivia</args>
      <args>Argentina Chile</args> <args>Argentina Paraguay</args> <args>Argentina Uruguay</args>
      <args>Bolivia Chile</args> <args>Bolivia Paraguay</args> <args>Bolivia Peru</args> <args>Peru Chile</args>
      <args>Peru Colombia</args> <args>Peru Ecuador</args> <args>Colombia Ecuador</args>
      <args>Colombia Venezuela</args> <args>Guyana Suriname</args> <args>Guyana Venezuela</args>
    </group>
  </constraints>
</instance>
