export interface Category {
  /** Where the whole field is discussed, best first. */
  subreddits: string;
  /** General words for the field. */
  words: string;
  /** Named things, each with its own subreddits after `=` if it has any. */
  names?: string;
}

export const CATEGORIES: Record<string, Category> = {
  'coding agents': {
    subreddits: 'ClaudeAI ChatGPTCoding LocalLLaMA vibecoding',
    words: 'coding agent, coding assistant, ai coding, vibe coding, agentic coding, ai code, ai ide, ai editor',
    names: `claude code = ClaudeCode ClaudeAI, cursor = cursor, codex = codex OpenAI, copilot = GithubCopilot,
      github copilot = GithubCopilot, windsurf = windsurf, cline = CLine, roo code = RooCode, aider, opencode, gemini cli,
      antigravity, kiro, replit = replit, lovable = lovable, devin`,
  },
  'chat models': {
    subreddits: 'ChatGPT singularity LocalLLaMA ClaudeAI OpenAI',
    words: 'chatbot, llm, language model, prompt engineering, prompting, reasoning model',
    names: `chatgpt = ChatGPT OpenAI ChatGPTPro, openai = OpenAI ChatGPT, gpt = OpenAI ChatGPT, sam altman = OpenAI,
      claude = ClaudeAI, anthropic = ClaudeAI Anthropic, opus = ClaudeAI, sonnet = ClaudeAI, gemini = GeminiAI,
      grok = grok, xai = grok, perplexity = perplexity_ai, notebooklm = notebooklm, deepmind`,
  },
  'local models': {
    subreddits: 'LocalLLaMA LocalLLM MachineLearning',
    words: `local llm, local model, local ai, open weights, open source llm, open source model, quantization, gguf,
      fine-tuning, fine tuning, text to speech, tts, speech recognition`,
    names: `llama, qwen, deepseek = DeepSeek, mistral = MistralAI, gemma, kimi, glm, minimax`,
  },
  'model runtimes': {
    subreddits: 'LocalLLaMA LocalLLM MachineLearning',
    words: 'inference server, inference engine',
    names: 'ollama = ollama, llama.cpp, lm studio, vllm, sglang, koboldcpp, hugging face, huggingface, unsloth',
  },
  'agents and retrieval': {
    subreddits: 'AI_Agents LocalLLaMA ClaudeAI LLMDevs',
    words:
      'ai agent, agentic, agent, rag, retrieval augmented generation, vector database, embedding, prompt injection',
    names: 'mcp = mcp, model context protocol = mcp, langchain = LangChain, langgraph = LangChain, n8n = n8n',
  },
  'image and video generation': {
    subreddits: 'StableDiffusion comfyui aivideo ChatGPT',
    words: 'image generation, image generator, video generation, ai art, ai image, ai video, text to image, lora',
    names: `stable diffusion = StableDiffusion, sdxl, flux, comfyui = comfyui, midjourney = midjourney, sora = OpenAI,
      veo, nano banana = GeminiAI, kling, ltx, z-image, qwen image`,
  },
  'machine learning': {
    subreddits: 'MachineLearning deeplearning LocalLLaMA LanguageTechnology',
    words:
      'machine learning, ml, deep learning, neural network, transformer, reinforcement learning, nlp, computer vision',
    names: 'pytorch = pytorch, tensorflow, jax, neurips, iclr, icml',
  },
  'artificial intelligence': {
    subreddits: 'artificial singularity ChatGPT Futurology accelerate',
    words: 'ai, artificial intelligence, agi, artificial general intelligence, superintelligence, singularity',
  },
  robotics: { subreddits: 'robotics singularity Futurology', words: 'robot, robotics, humanoid, drone' },
  'data work': {
    subreddits: 'datascience dataengineering analytics',
    words: 'data science, data scientist, data engineering, data pipeline, analytics, etl',
    names: 'pandas, polars, dbt, snowflake = snowflake, databricks = databricks, excel = excel, power bi = PowerBI',
  },
  'programming languages': {
    subreddits: 'programming ExperiencedDevs',
    words: 'programming, programming language, compiler, software engineering, code review, developer, open source',
    names: `rust = rust, go = golang, golang = golang, python = Python, java = java, kotlin = Kotlin, swift = swift,
      c++ = cpp, c# = csharp dotnet, .net = dotnet csharp, zig = Zig, elixir = elixir, haskell = haskell, ruby = ruby,
      php = PHP, scala = scala`,
  },
  'code hosting': {
    subreddits: 'programming git devops',
    words: 'version control, git, monorepo',
    names: 'github = github, gitlab = gitlab, codeberg, forgejo, bitbucket',
  },
  'web development': {
    subreddits: 'webdev javascript programming',
    words: 'web development, frontend, backend, css, web framework, webassembly, wasm',
    names: `javascript = javascript, typescript = typescript, react = reactjs, vue = vuejs, svelte = sveltejs,
      angular = angular, next.js = nextjs, nextjs = nextjs, node.js = node, nodejs = node, node = node, bun = bun,
      deno = Deno, tailwind = tailwindcss, htmx = htmx, django = django, rails = rails, laravel = laravel,
      wordpress = Wordpress, vercel`,
  },
  'mobile development': {
    subreddits: 'iOSProgramming androiddev',
    words: 'mobile development, app development, app store',
    names: 'flutter = FlutterDev, react native = reactnative, swiftui = SwiftUI, xcode',
  },
  editors: {
    subreddits: 'programming commandline',
    words: 'code editor, text editor, ide, terminal',
    names: `vs code = vscode, vscode = vscode, neovim = neovim, vim = vim, emacs = emacs, zed = ZedEditor,
      jetbrains = Jetbrains, ghostty`,
  },
  'cloud and operations': {
    subreddits: 'devops sysadmin programming',
    words: 'devops, ci/cd, serverless, cloud, observability, microservices, infrastructure as code',
    names: `kubernetes = kubernetes, k8s = kubernetes, docker = docker, podman = podman, terraform = Terraform, aws = aws,
      azure = AZURE, gcp = googlecloud, google cloud = googlecloud, cloudflare = CloudFlare, github actions`,
  },
  databases: {
    subreddits: 'Database programming dataengineering',
    words: 'database, sql',
    names: `postgres = PostgreSQL, postgresql = PostgreSQL, mysql = mysql, sqlite = sqlite, mongodb = mongodb, redis = redis,
      duckdb = DuckDB, supabase = Supabase, firebase = Firebase`,
  },
  'security and privacy': {
    subreddits: 'cybersecurity privacy netsec',
    words:
      'cybersecurity, vulnerability, ransomware, malware, data breach, cve, passkey, password manager, vpn, encryption',
    names: 'bitwarden = Bitwarden, 1password = 1Password, proton mail = ProtonMail',
  },
  'self-hosting': {
    subreddits: 'selfhosted homelab',
    words: 'self-hosted, self hosted, self-hosting, self hosting, homelab, home server, nas, smart home',
    names: `home assistant = homeassistant, proxmox = Proxmox, jellyfin = jellyfin, plex = PleX, tailscale = Tailscale,
      raspberry pi = raspberry_pi`,
  },
  'operating systems and browsers': {
    subreddits: 'technology software',
    words: 'operating system, browser',
    names: `linux = linux, ubuntu = Ubuntu linux, arch linux = archlinux linux, nixos = NixOS linux, macos = MacOS,
      windows = Windows11 windows, firefox = firefox browsers, chrome = chrome browsers`,
  },
  'big technology firms': {
    subreddits: 'technology stocks',
    words: 'big tech, tech, technology, social media, antitrust',
    names: 'apple = apple, google = google, microsoft = microsoft, meta, amazon, tiktok, twitter, elon musk, oracle',
  },
  'computer hardware': {
    subreddits: 'hardware buildapc LocalLLaMA',
    words: 'gpu, cpu, graphics card, ram, ssd, pc build, gaming pc, semiconductor',
    names: 'nvidia = nvidia, rtx = nvidia, amd = Amd, ryzen = Amd, radeon = radeon, intel = intel, tsmc',
  },
  laptops: {
    subreddits: 'laptops SuggestALaptop',
    words: 'laptop, ultrabook',
    names: 'macbook = macbook mac, thinkpad = thinkpad, framework laptop = framework',
  },
  'phones and wearables': {
    subreddits: 'gadgets Android apple',
    words: 'phone, smartphone, tablet, smartwatch, wearable, smart glasses',
    names: `iphone = iphone apple, ios = ios apple, ipad = ipad, apple watch = AppleWatch, android = Android,
      pixel = GooglePixel, samsung = samsung, vision pro = VisionPro, garmin = Garmin, kindle = kindle`,
  },
  audio: {
    subreddits: 'headphones HeadphoneAdvice audiophile',
    words: 'headphones, earbuds, iem, speakers, soundbar, turntable',
    names: 'airpods = airpods, bose = bose, sonos = sonos, sennheiser = sennheiser',
  },
  keyboards: { subreddits: 'MechanicalKeyboards keyboards', words: 'keyboard, keycaps' },
  displays: { subreddits: 'Monitors 4kTV hometheater', words: 'monitor, tv, oled, projector' },
  photography: {
    subreddits: 'photography Cameras AskPhotography',
    words: 'camera, lens, photography, mirrorless',
    names: 'fujifilm = fujifilm, nikon = Nikon, canon = canon',
  },
  productivity: {
    subreddits: 'productivity PKMS',
    words: 'productivity, note taking, note-taking, notes app, project management, task manager',
    names: 'notion = Notion, obsidian = ObsidianMD, todoist = todoist, logseq = logseq, jira = jira',
  },
  design: {
    subreddits: 'UXDesign graphic_design',
    words: 'ux, ui design, graphic design, typography, pixel art',
    names: 'figma = FigmaDesign, photoshop = photoshop, canva = canva, blender = blender',
  },
  startups: {
    subreddits: 'startups SaaS Entrepreneur',
    words: 'startup, saas, founder, venture capital, side project, small business',
    names: 'y combinator = ycombinator, stripe = stripe, shopify = shopify',
  },
  marketing: { subreddits: 'marketing SEO PPC', words: 'marketing, seo, advertising, cold email' },
  careers: {
    subreddits: 'jobs cscareerquestions careerguidance',
    words:
      'job market, job, job search, layoffs, hiring, resume, salary, remote work, work from home, return to office',
  },
  'stocks and the economy': {
    subreddits: 'Economics stocks investing wallstreetbets',
    words:
      'stock, stock market, earnings, ipo, etf, inflation, recession, interest rate, rate cut, tariff, economy, gold',
    names: 'fed, federal reserve, s&p 500, nasdaq',
  },
  'personal finance': {
    subreddits: 'personalfinance Bogleheads financialindependence',
    words:
      'personal finance, budgeting, credit card, retirement, 401k, index fund, savings account, student loan, taxes',
  },
  housing: { subreddits: 'RealEstate FirstTimeHomeBuyer', words: 'housing, real estate, mortgage, rent' },
  crypto: {
    subreddits: 'CryptoCurrency CryptoMarkets',
    words: 'crypto, cryptocurrency, stablecoin, defi, blockchain',
    names: 'bitcoin = Bitcoin, btc = Bitcoin, ethereum = ethereum, solana = solana, coinbase = Coinbase',
  },
  'prediction markets': {
    subreddits: 'Polymarket Kalshi sportsbook',
    words: 'prediction market, betting',
    names: 'polymarket = Polymarket, kalshi = Kalshi',
  },
  'video games': {
    subreddits: 'Games gaming pcgaming',
    words: 'video game, gaming, game, rpg, esports',
    names: `steam deck = SteamDeck, steam = Steam, valve = Steam, playstation = PS5, ps5 = PS5, xbox = xbox,
      nintendo = NintendoSwitch nintendo, switch 2 = NintendoSwitch2, gta = GTA6, minecraft = Minecraft,
      fortnite = FortNiteBR, elden ring = Eldenring, league of legends = leagueoflegends, pokemon = pokemon,
      pokemon go = pokemongo`,
  },
  'game development': {
    subreddits: 'gamedev IndieDev',
    words: 'game development, game engine, gamedev',
    names: 'godot = godot, unity = Unity3D, unreal engine = unrealengine',
  },
  'film and television': {
    subreddits: 'movies television boxoffice',
    words: 'movie, film, tv show, tv series, box office, streaming service',
    names: 'netflix = netflix, hbo, disney, marvel = marvelstudios, star wars = StarWars, oscars = oscarrace',
  },
  music: {
    subreddits: 'Music popheads hiphopheads',
    words: 'music, album, concert, hip hop, rapper',
    names:
      'spotify = spotify, taylor swift = TaylorSwift, kanye = Kanye, drake, kendrick lamar = KendrickLamar, grammys',
  },
  books: { subreddits: 'books suggestmeabook', words: 'book, novel, audiobook' },
  cars: {
    subreddits: 'cars electricvehicles whatcarshouldIbuy',
    words: 'car, suv, ev, electric car, electric vehicle, self-driving, self driving, robotaxi',
    names: 'tesla = teslamotors, rivian = Rivian, waymo = waymo SelfDrivingCars, byd, toyota = Toyota',
  },
  fitness: {
    subreddits: 'Fitness nutrition loseit',
    words: 'fitness, workout, gym, strength training, protein, creatine, diet, weight loss, fasting, supplement',
  },
  running: { subreddits: 'running RunningShoeGeeks AdvancedRunning', words: 'running shoe, marathon, trail running' },
  cycling: { subreddits: 'cycling bicycling ebikes', words: 'cycling, bike, bicycle, ebike, e-bike' },
  health: {
    subreddits: 'Health medicine science',
    words: 'health, vaccine, covid, flu, cancer, longevity, sleep, glp-1, mental health',
    names: 'ozempic = Ozempic, wegovy = Wegovy, mounjaro = Mounjaro, zepbound = Zepbound, fda, cdc',
  },
  'science and space': {
    subreddits: 'science space Futurology',
    words: 'science, physics, quantum computing, fusion, crispr, space, rocket, mars, telescope',
    names: 'spacex = spacex, starship = spacex, starlink = Starlink, nasa = nasa',
  },
  'climate and energy': {
    subreddits: 'energy climate Futurology',
    words: 'climate, solar, renewable, nuclear power, heat pump, energy, data center',
  },
  'US politics': {
    subreddits: 'politics PoliticalDiscussion news',
    words: 'politics, election, midterms, congress, senate, immigration, government shutdown, redistricting',
    names: 'trump, biden, supreme court = scotus, white house, democrats, republicans',
  },
  'world affairs': {
    subreddits: 'worldnews geopolitics',
    words: 'war, ceasefire, sanctions, geopolitics',
    names: 'ukraine = ukraine, russia, china, taiwan, israel, gaza, iran, venezuela, nato, eu = europe',
  },
  sport: {
    subreddits: 'sports',
    words: 'sport, playoffs, go kart',
    names: `nba = nba, basketball = nba, nfl = nfl, super bowl = nfl, mlb = baseball, baseball = baseball, nhl = hockey,
      soccer = soccer, world cup = soccer worldcup, premier league = PremierLeague soccer, champions league = soccer,
      formula 1 = formula1, f1 = formula1, ufc = MMA ufc, tennis = tennis, golf = golf, olympics = olympics,
      cricket = Cricket, chess = chess`,
  },
  cooking: {
    subreddits: 'Cooking AskCulinary',
    words: 'cooking, recipe, baking, sourdough, air fryer, cookware, meal prep',
  },
  coffee: { subreddits: 'Coffee espresso', words: 'coffee, espresso, grinder' },
  travel: { subreddits: 'travel solotravel onebag', words: 'travel, flights, hotel, itinerary, luggage, backpack' },
  home: {
    subreddits: 'HomeImprovement BuyItForLife',
    words:
      'renovation, mattress, vacuum, robot vacuum, steam cleaner, appliance, standing desk, office chair, air purifier',
  },
  parenting: { subreddits: 'Parenting daddit NewParents', words: 'parenting, toddler, baby, stroller' },
  gifts: { subreddits: 'GiftIdeas Gifts', words: 'gift' },
};
