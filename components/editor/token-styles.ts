import { css } from 'lit';

/** The colours of the scenario's text, in the editor and in its stand-in. */
export const tokenStyles = css`
  .token-command,
  .token-statement {
    font-weight: 600;
  }
  .token-command {
    color: var(--spi-accent);
  }
  .token-statement,
  .token-option {
    color: light-dark(#7a3bb5, #cda6ff);
  }
  .token-address {
    color: light-dark(#0a6874, #63cfdc);
  }
  .token-data {
    color: light-dark(#1a6b3a, #8fd6a4);
  }
  .token-value {
    color: light-dark(#9a4a0b, #f0b384);
  }
  .token-comment {
    color: var(--spi-muted);
  }
`;
