export interface Mail {
  id: number;
  time: number;
  /** The envelope's recipients, so copies and blind copies too. */
  to: string[];
  from: string;
  subject: string;
  /** Made from the HTML where there is no text part. */
  text: string;
  html: string;
  /** The text that the HTML part shows. */
  htmlText: string;
  links: { text: string; url: string }[];
  attachments: { name: string; bytes: number }[];
}
