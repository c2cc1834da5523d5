#!/bin/sh
# seed.sh CLI FOLDER: fills FOLDER with a few sound files for each target, made from the fixtures.
set -eu

cli=$1
fixtures=$(cd "$(dirname "$0")/../fixtures" && pwd)
mkdir -p "$2"
cd "$2"

cp "$fixtures/1/glide.wav" "$fixtures/1/glide.melograph" .
"$cli" export glide.wav --format plugin 2>/dev/null
echo 'Mój teść — 25 „lat”, w domu?' >speech.txt
cp speech.txt speech.lab
printf deu_CH.UTF-8 >swiss.language
"$cli" stylise glide.wav -o syllables.TextGrid 2>/dev/null
mv syllables.TextGrid glide.TextGrid
"$cli" accents glide.wav -o tones.TextGrid 2>/dev/null
"$cli" export glide.wav --format eaf 2>/dev/null
cp "$fixtures/dependent.eaf" .
"$cli" pitch glide.wav >own.f0
printf 'time (ms);"F0";confidence\n10;;0\n20;100,5;1\n30;NA;0\n' >sheet.f0
printf '1\n00:00:01,000 --> 00:00:02,500\nANNA: <i>oui</i> (0.5) [rire]\n\n# 你好\n' >marks.srt
printf 'Ben: Mój teść\nBen: żółć\n' | iconv -f UTF-8 -t CP1250 >polish.srt

cat >forms.praat <<'PRAAT'
for i to 3
  kind$ = if i = 1 then "TextGrid" else if i = 2 then "Pitch" else "PitchTier" fi fi
  Read from file: "glide." + kind$
  Save as short text file: "short." + kind$
  Save as binary file: "binary." + kind$
endfor
Save as PitchTier spreadsheet file: "sheet.PitchTier"
Read from file: "glide.TextGrid"
Save as chronological text file: "chronological.TextGrid"
Create DurationTier: "d", 0, 1
Add point: 0.15, 0.5
Add point: 0.25, 3
Save as text file: "long.DurationTier"
Save as binary file: "binary.DurationTier"
sound = Read from file: "glide.wav"
Extract part: 0, 0.1, "rectangular", 1, "no"
Save as WAV file: "short.wav"
Save as AIFF file: "aiff.wav"
PRAAT
praat --run "$PWD/forms.praat"
rm forms.praat glide.wav glide.max_f0 glide.momel_auto glide.pitch_step

cp "$fixtures/2/glide.melograph" variant.melograph
cp "$fixtures/3/pair.melograph" "$fixtures/4/hum.melograph" "$fixtures/5/talk.Zoe.melograph" .
printf 'file,speaker,task\na.wav,Zoë,read\nb.A,"B, b",NA\n' >files.metadata
printf 'speaker;age\nx;31\nb;\n' >people.metadata
cp "$fixtures/1/draft.json" 1.draft
cp "$fixtures/2/draft.json" 2.draft
sed 's/"channel" : 2/"channel" : 0/' "$fixtures/3/draft.json" >3.draft
cp "$fixtures/1/listening-test.json" rating.design
cp "$fixtures/1/listening-test/answers/"*.csv rating.csv
cp "$fixtures/5/listening-test.json" steps.design
cp "$fixtures/5/listening-test/answers/"*.csv steps.csv
cp "$fixtures/5/variants.melograph" .
cp "$fixtures/5/scores.csv" zoe.scores
printf 'listener,stimulus,step,answer\np,a,1,x\np,a,2,y\np,a,3,x\nq,a,1,x\nq,a,3,y\n' >curve.csv
echo '{"listener":"a","background":[],"trial":0,"values":[2,0,1],"milliseconds":5,"replays":0,"resumed":false}' >rank.request
printf 'listener,stimulus,pair,correct\np,a,x-y,1\nq,b,x-y,0\n' >abx.csv
printf 'listener;series;stimulus;version;score\np;1;a;x;3\np;2;a;y;4\nq;1;a;y;5,5\nq;2;a;x;1\n' >scores.csv
tr -d ' \n' <"$fixtures/2/tunes-1.json" >1.tunes
tr -d ' \n' <"$fixtures/2/accents-1.json" >1.accents
tr -d ' \n' <"$fixtures/5/accents-2.json" >2.accents
