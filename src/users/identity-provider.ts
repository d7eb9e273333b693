import type * as OpenId from 'openid-client';

export interface ProviderSettings {
  issuer: string;
  clientId: string;
  clientSecret: string | undefined;
}

/** What the browser has to keep between leaving for the provider and coming back. */
export interface Attempt {
  state: string;
  nonce: string;
  verifier: string;
}

const TIMEOUT_SECONDS = 10;

/** Most services never use it, so it is loaded late. */
function library(): Promise<typeof OpenId> {
  return import('openid-client');
}

/** An OpenID Connect provider, by the code flow with PKCE. It says whose address someone has, and nothing more. */
export class IdentityProvider {
  readonly #settings: ProviderSettings;
  #configuration: OpenId.Configuration | undefined;

  constructor(settings: ProviderSettings) {
    this.#settings = settings;
  }

  get host(): string {
    return new URL(this.#settings.issuer).host;
  }

  /** Where to send the browser. */
  async begin(redirectUri: string): Promise<{ url: string; attempt: Attempt }> {
    const client = await library();
    const [state, nonce, verifier] = [client.randomState(), client.randomNonce(), client.randomPKCECodeVerifier()];
    const url = client.buildAuthorizationUrl(await this.#discover(), {
      redirect_uri: redirectUri,
      scope: 'openid email',
      state,
      nonce,
      code_challenge: await client.calculatePKCECodeChallenge(verifier),
      code_challenge_method: 'S256',
    });
    return { url: url.href, attempt: { state, nonce, verifier } };
  }

  /** The address of whoever came back to `url`, if the provider has verified it. Throws if the answer is not genuine. */
  async verifiedEmail(url: URL, { state, nonce, verifier }: Attempt): Promise<string | undefined> {
    const [client, configuration] = [await library(), await this.#discover()];
    const checks = { expectedState: state, expectedNonce: nonce, pkceCodeVerifier: verifier, idTokenExpected: true };
    const tokens = await client.authorizationCodeGrant(configuration, url, checks);
    const claims = tokens.claims() as OpenId.IDToken;
    const isComplete = claims.email_verified !== undefined || !configuration.serverMetadata().userinfo_endpoint;
    const { email, email_verified } = isComplete
      ? claims
      : await client.fetchUserInfo(configuration, tokens.access_token, claims.sub);
    // Amazon Cognito sends the word.
    return typeof email === 'string' && (email_verified === true || email_verified === 'true') ? email : undefined;
  }

  /** Only a success is kept, so a provider that was down is asked again. */
  async #discover(): Promise<OpenId.Configuration> {
    const client = await library();
    const { issuer, clientId, clientSecret } = this.#settings;
    const authenticate: OpenId.ClientAuth = (server, ...rest) => {
      if (clientSecret === undefined) return client.None()(server, ...rest);
      const takesBasic = server.token_endpoint_auth_methods_supported?.includes('client_secret_basic') ?? true;
      return (takesBasic ? client.ClientSecretBasic : client.ClientSecretPost)(clientSecret)(server, ...rest);
    };
    // The setting allows http on loopback only.
    const execute = /^http:/i.test(issuer) ? [client.allowInsecureRequests] : [];
    const options = { execute, timeout: TIMEOUT_SECONDS };
    this.#configuration ??= await client.discovery(new URL(issuer), clientId, undefined, authenticate, options);
    return this.#configuration;
  }
}
