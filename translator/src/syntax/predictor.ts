import { ParserATNSimulator, PredictionMode, type Parser, type ParserRuleContext, type TokenStream } from "antlr4ng";

/**
 * Predicts in SLL mode alone. antlr4ng sets up a whole simulation for each decision, even for one that its DFA already
 * answers, as it soon does nearly all. So those are looked up here first.
 */
export class Predictor extends ParserATNSimulator {
  constructor(parser: Parser) {
    const { atn, decisionToDFA, sharedContextCache } = parser.interpreter;
    super(parser, atn, decisionToDFA, sharedContextCache);
    this.predictionMode = PredictionMode.SLL;
  }

  override adaptivePredict(input: TokenStream, decision: number, context: ParserRuleContext | null): number {
    const dfa = this.decisionToDFA[decision];
    let state = dfa.isPrecedenceDfa ? undefined : dfa.s0;
    for (let ahead = 1; state; ahead++) {
      state = this.getExistingTargetState(state, input.LA(ahead));
      if (!state?.isAcceptState) continue;
      if (state.predicates === null) return state.prediction;
      break;
    }
    return super.adaptivePredict(input, decision, context);
  }
}
