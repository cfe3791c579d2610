export const VIDEO_ADDRESS =
  /^https?:\/\/(?:youtu\.be\/|(?:\w+\.)?youtube\.com\/(?:shorts\/|live\/|watch\?(?:[^&#]*&){0,9}v=))(?<id>[\w-]{11})/;

export const videoIdOf = (url: string): string | undefined => VIDEO_ADDRESS.exec(url)?.groups?.id;

export const videoUrl = (id: string): string => `https://www.youtube.com/watch?v=${encodeURIComponent(id)}`;
