import { examples } from "./support.js";

describe("numbers", () => {
  examples([
    ["0.1 + 0.2", "0.3"],
    ["0.1e0 + 0.2e0", "0.30000000000000004"],
    ["xs:float(0.1) + xs:float(0.2)", "0.3"],
    ["9007199254740992 + 1", "9007199254740993"],
    ["123456789012 * 123456789012", "15241578753153483936144"],
    ["9007199254740993 = 9007199254740992", "false"],
    ["1 div 3", "0.333333333333333333"],
    ["2 div 3", "0.666666666666666667"],
    ["1 div 8000", "0.000125"],
    ["(10 div 5) instance of xs:decimal", "true"],
    ["(-7 idiv 2, -7 mod 2, 7.5 idiv 2, 7.5 mod -2, 7e0 idiv -2)", "-3 -1 3 1.5 -3"],
    ["(1e0 div 0, -1e0 div 0, 0e0 div 0, -0e0, -0.0, 0 * -1)", "INF -INF NaN -0 0 0"],
    [
      '(1e6, 999999e0, 1e-6, 1.5e-7, 1.25e21, xs:float("1e10"), xs:float(16777217))',
      "1.0E6 999999 0.000001 1.5E-7 1.25E21 1.0E10 1.6777216E7",
    ],
    ["1 div 0", { error: "FOAR0001" }],
    ["1 mod 0", { error: "FOAR0001" }],
    ["1e0 idiv 0", { error: "FOAR0001" }],
    ['xs:double("INF") idiv 1', { error: "FOAR0002" }],
    ['"1" + 1', { error: "XPTY0004" }],
    ["<a>x</a> + 1", { error: "FORG0001" }],
    ["<a> 2 </a> * 2", "4"],
    ["(1, 2) + 1", { error: "XPTY0004" }],
    [
      "(round(2.5), round(-2.5), round(-0.3e0), round(0.49999999999999994e0), floor(-1.5), ceiling(-1.5), ceiling(-0.5))",
      "3 -2 -0 0 -2 -1 0",
    ],
    [
      "(round-half-to-even(2.5), round-half-to-even(3.567812e3, 2), round-half-to-even(35612.25, -2), round-half-to-even(1250, -2), round-half-to-even(-0.1e0))",
      "2 3567.81 35600 1200 -0",
    ],
    ["(abs(-3), abs(-0e0), abs(-1.50), abs(<a>-2</a>))", "3 0 1.5 2"],
    [
      '(number("12"), number("1,2"), number(()), number(true()), number(""), number("0x10"))',
      "12 NaN NaN 1 NaN NaN",
    ],
    [
      "(sum(()), sum((), ()), sum((1, 2.5)), avg((1, 2)), avg(()), sum((<a>1</a>, 2)))",
      "0 3.5 1.5 3",
    ],
    [
      '(max((1, 2.5)), min(("b", "a")), max((1, 0e0 div 0, 3)), max((3, 1e0)) instance of xs:double, max(<a>10</a>))',
      "2.5 a NaN true 10",
    ],
    ['max((1, "a"))', { error: "FORG0006" }],
    ['sum(("a", "b"))', { error: "FORG0006" }],
  ]);
});

describe("casts", () => {
  examples([
    [
      '(xs:integer("  +007 "), xs:integer(-2.9), xs:integer(1e20), xs:decimal(1.5e-7), xs:decimal("1."), xs:boolean("1"), xs:boolean(0.0))',
      "7 -2 100000000000000000000 0.00000015 1 true false",
    ],
    ['xs:integer("1.0")', { error: "FORG0001" }],
    ["xs:integer(0e0 div 0)", { error: "FOCA0002" }],
    ["xs:byte(128)", { error: "FORG0001" }],
    ['xs:unsignedByte("-1")', { error: "FORG0001" }],
    [
      "(xs:byte(1) instance of xs:int, 1 instance of xs:int, (xs:byte(1) + xs:byte(1)) instance of xs:byte)",
      "true false false",
    ],
    ['(xs:token("  a  b "), xs:NCName(" a "), xs:language("en-GB"))', "a b a en-GB"],
    ['xs:NCName("a:b")', { error: "FORG0001" }],
    [
      '("2001-02-29" castable as xs:date, "2000-02-29" castable as xs:date, () castable as xs:date?, (1, 2) castable as xs:integer)',
      "false true true false",
    ],
    [
      '(xs:base64Binary(xs:hexBinary("ff00")), xs:hexBinary(xs:base64Binary("AQID")), xs:hexBinary("0a") eq xs:hexBinary("0A"))',
      "/wA= 010203 true",
    ],
    ['xs:hexBinary("abc")', { error: "FORG0001" }],
    ["xs:date(1)", { error: "XPTY0004" }],
    [
      '(xs:QName("xs:a") eq QName("http://www.w3.org/2001/XMLSchema", "b:a"), prefix-from-QName(xs:QName("fn:a")))',
      "true fn",
    ],
    ['xs:QName("nope:a")', { error: "FONS0004" }],
    ['"a" treat as xs:integer', { error: "XPDY0050" }],
  ]);
});

describe("dates and durations", () => {
  examples([
    [
      '(xs:date("2004-01-31") + xs:yearMonthDuration("P1M"), xs:date("2004-03-01") - xs:dayTimeDuration("PT1H"))',
      "2004-02-29 2004-02-29",
    ],
    ['xs:date("2004-03-01") - xs:date("2003-03-01")', "P366D"],
    [
      'xs:dateTime("2000-01-01T00:00:00.25Z") - xs:dateTime("1999-12-31T18:00:00-05:00")',
      "PT1H0.25S",
    ],
    [
      '(xs:dateTime("1999-12-31T24:00:00"), xs:time("24:00:00"), xs:time("23:30:00.100+00:00") + xs:dayTimeDuration("PT1H"))',
      "2000-01-01T00:00:00 00:00:00 00:30:00.1Z",
    ],
    [
      '(xs:date("0099-01-01") + xs:dayTimeDuration("P1D"), xs:date("12000-12-31") + xs:dayTimeDuration("P1D"), xs:date("-0044-03-15"))',
      "0099-01-02 12001-01-01 -0044-03-15",
    ],
    ['xs:time("12:00:00+01:00") eq xs:time("11:00:00Z")', "true"],
    ['<a>2001-05-01</a> > xs:date("2001-04-30")', "true"],
    [
      'for $t in xs:dateTime("2002-03-07T10:05:01.5-05:30") return (year-from-dateTime($t), hours-from-dateTime($t), seconds-from-dateTime($t), timezone-from-dateTime($t), xs:gYearMonth($t), xs:gDay($t), xs:gMonth($t), xs:time($t))',
      "2002 10 1.5 -PT5H30M 2002-03-05:30 ---07-05:30 --03-05:30 10:05:01.5-05:30",
    ],
    [
      '(adjust-date-to-timezone(xs:date("2002-03-07-07:00"), xs:dayTimeDuration("-PT10H")), adjust-time-to-timezone(xs:time("10:00:00Z"), ()))',
      "2002-03-06-10:00 10:00:00",
    ],
    ['dateTime(xs:date("1999-12-31"), xs:time("12:00:00Z"))', "1999-12-31T12:00:00Z"],
    [
      '(xs:duration("P14MT90M"), xs:dayTimeDuration("-PT36H0.5S"), xs:yearMonthDuration("P0Y"), xs:dayTimeDuration(xs:duration("P1Y")))',
      "P1Y2MT1H30M -P1DT12H0.5S P0M PT0S",
    ],
    [
      '(xs:yearMonthDuration("P2Y11M") * 2.3, 2 * xs:dayTimeDuration("PT45M"), xs:dayTimeDuration("P1D") div xs:dayTimeDuration("PT16H"))',
      "P6Y9M PT1H30M 1.5",
    ],
    [
      '(years-from-duration(xs:duration("-P15M")), months-from-duration(xs:duration("-P15M")), seconds-from-duration(xs:duration("PT61.5S")))',
      "-1 -3 1.5",
    ],
    ['avg((xs:dayTimeDuration("PT1H"), xs:dayTimeDuration("PT2H")))', "PT1H30M"],
    ['xs:duration("P1Y") lt xs:duration("P2Y")', { error: "XPTY0004" }],
    ['xs:duration("P1YT")', { error: "FORG0001" }],
    ['xs:date("2001-01-01") + 1', { error: "XPTY0004" }],
    ['xs:dayTimeDuration("P1D") div 0', { error: "FODT0002" }],
    ["current-date() eq xs:date(current-dateTime())", "true"],
  ]);
});
