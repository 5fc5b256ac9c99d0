// The closed classes of English, which say how a sentence is built and not what it is about.
const CLASSES = {
  determiners: `a an the this that these those each every either neither some any no all both few
    many much more most other another such same own several`,
  pronouns: `i me my mine myself we us our ours ourselves you your yours yourself yourselves he him
    his himself she her hers herself it its itself they them their theirs themselves anyone anybody
    anything someone somebody something everyone everybody everything nobody nothing none`,
  questions: "what which who whom whose when where why how whether whatever whichever",
  auxiliaries: `am is are was were be been being have has had having do does did doing done can
    cannot could may might must shall should will would`,
  prepositions: `about above across after against along among around as at before behind below
    between beyond by down during except for from in into of off on onto out over per since through
    throughout to toward towards under until up upon via with within without`,
  conjunctions:
    "and or nor but if then else than because although though unless while whereas so yet",
  adverbs: "not also again ever here there however just only too very thus therefore hence",
  clitics: "s t ll ve",
};

const STOP_WORDS = new Set(Object.values(CLASSES).flatMap((words) => words.split(/\s+/)));

export function isStopWord(spelling: string): boolean {
  return STOP_WORDS.has(spelling.toLowerCase());
}
