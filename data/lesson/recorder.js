// The microphone, without the processing for calls, which would bend the F0.
const LONGEST_TAKE = 60;

// Resolves to { stop(), sound }, where sound is the promise of a file. Rejects with the name of the
// text that says why there is no microphone.
async function startRecording() {
  if (!navigator.mediaDevices?.getUserMedia || !window.MediaRecorder)
    throw window.isSecureContext ? "noMicrophone" : "insecure";

  const audio = { echoCancellation: false, noiseSuppression: false, autoGainControl: false };
  const stream = await navigator.mediaDevices.getUserMedia({ audio }).catch((error) => {
    throw ["NotAllowedError", "SecurityError"].includes(error.name) ? "refused" : "noMicrophone";
  });
  const recorder = new MediaRecorder(stream, { audioBitsPerSecond: 128000 });
  const chunks = [];
  const stop = () => recorder.state !== "inactive" && recorder.stop();
  const sound = new Promise((resolve) => {
    recorder.ondataavailable = ({ data }) => chunks.push(data);
    recorder.onstop = () => {
      stream.getTracks().forEach((track) => track.stop());
      resolve(new Blob(chunks));
    };
  });

  recorder.start();
  setTimeout(stop, 1000 * LONGEST_TAKE);
  return { stop, sound };
}
