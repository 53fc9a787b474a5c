<instance format="XCSP3" type="CSP" note="Six cells with the clue 2 2: two blocks of two ones, with a gap between them.">
  <variables>
    <array id="x" size="[6]"> 0 1 </array>
  </variables>
  <constraints>
    <regular>
      <list> x[] </list>
      <transitions>
        (start,0,start)(start,1,one)(one,1,two)(two,0,gap)
        (gap,0,gap)(gap,1,three)(three,1,done)(done,0,done)
      </transitions>
      <start> start </start>
      <final> done </final>
    </regular>
  </constraints>
</instance>
