import type { SpellerArchive } from "../../fsa/formats/zhfst";
import type { Info } from "../grammar/grammar";
import { TransducerGrammar } from "../grammar/transducer-grammar";

/** A speller archive. It is looked up as its acceptor, and suggests by its own error model. */
export class SpellerGrammar extends TransducerGrammar {
  override readonly formalism = "speller";
  readonly lostInTransducer = "only a .zhfst file holds a speller's error model and metadata, so they are left out";

  constructor(readonly speller: SpellerArchive) {
    super(() => speller.acceptor);
  }

  override info(): Info {
    return { ...super.info(), ...this.speller.metadata };
  }
}
