import { useState } from "preact/hooks";

interface Action {
  busy: boolean;
  error?: Error;
  start(work: () => Promise<unknown>): Promise<void>;
}

/** Something that the user asks for, one at a time, with its failure kept to be shown. */
export function useAction(): Action {
  const [state, setState] = useState<{ busy: boolean; error?: Error }>({ busy: false });
  const start = async (work: () => Promise<unknown>): Promise<void> => {
    if (state.busy) return;
    setState({ busy: true });
    try {
      await work();
      setState({ busy: false });
    } catch (error) {
      setState({ busy: false, error: error as Error });
    }
  };
  return { ...state, start };
}
