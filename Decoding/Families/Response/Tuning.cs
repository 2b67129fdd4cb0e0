namespace PhaseBci.Decoding.Families.Response;

/// <summary>
/// The numbers that the response and the noise were tuned by; one set serves all recordings. Those of the gaze and the alarm
/// head their own files. Energy is that of a second of whitened response, in variances of one sample's noise. A stored model
/// depends on the numbers marked "stored", which therefore cannot change.
/// </summary>
internal static class Tuning
{
    // The light (stored).
    public const double PulseCutoffHz = 55; // Little of a response lies above it, and the mains do.
    public const double PulseHalfWidthSeconds = 0.027; // Three lobes of that filter.
    public const double LastLagSeconds = 0.25; // The response to one flash is over by then.
    public const double EarliestEvidenceSeconds = 0.0625; // Light cannot reach the cortex sooner.
    public const double EvidenceBeforeLatencySeconds = 0.08; // A paradigm's latency is the response's peak, not its start.
    public const double AdaptationSeconds = 0.5; // The first flashes evoke more than later ones.
    public const double StillBrightness = 0.5; // Of a target before its flicker, on a scale of 0 to 1.
    public const double ContinuousStepHz = 240; // Steps in which an LED's light is followed; well above the pulse's cutoff.

    // The response that is expected of anyone (stored).
    public const double LatencySeconds = 0.135; // The usual delay of the visual response.
    public const double LatencyDeviationSeconds = 0.07; // Wide enough for its early and late waves, and for a slow display.
    public const double SlopeHeight = 0.5; // Of the mean response: how much it changes from the slowest flicker to the fastest.
    public const double CurveHeight = 0.3; // Likewise, how much that change bends.
    public const double RowHeight = 0.3; // Likewise from the top row to the bottom, which the scan-out and the gaze both change.
    public const double RowPrior = 0.4; // Of that: what learning expects, which has too few trials at first to spend on rows.
    public const double FirstBumpSeconds = 0.08; // The onset's own transient lasts from here...
    public const double LastBumpSeconds = 0.7; // ...to here...
    public const double BumpsPerSecond = 40; // ...holds nothing above half this rate...
    public const double BumpFadeSeconds = 0.4; // ...and dies away at this pace.
    public const double SlowestHz = 4; // Whitening leaves nothing of what is slower.
    public const int Shapes = 96; // Directions kept of that expectation; more gained nothing.
    public const int Modes = 20; // Of those, what one frequency brings out: a few for each harmonic.
    public const int CodeModes = 48; // A code brings out every frequency at once.

    // The fixed fit, for use without learning.
    public const double Ridge = 20; // In samples: a weight is half believed after that much exposure.
    public const double FixedHalfWeightSeconds = 1; // Decisions fall early in a trial, so a sample this late counts half.
    public const double FixedDoubtfulEnergy = 0.25; // A pattern with this share of the strongest one's energy is half error...
    public const double LeastStrength = 0.001; // ...and none is believed less than this, which keeps its ridge finite.
    public const double FixedLeastJitterSeconds = 0.002; // No response keeps time better, and errors of the fit look the same.
    public const double FixedJitterShareOfGap = 0.1; // Of the lag between two targets: more would only blur their phases.

    // What the trials say of this person's response.
    public const double UsualEnergy = 12; // Of the strongest scalp pattern in an average person.
    public const double RankFalloff = 0.5; // Share of that energy left to each further pattern.
    public const double DoubtfulEnergy = 0.1; // A pattern with this share of the strongest one's energy is half error.
    public const double OwnShare = 0.3; // Of the shared energy: what is expected to be peculiar to one target.
    public const double OwnShareWeight = 20; // Coefficients that this expectation counts for, so early mistakes do not entrench.
    public const double ExplainedShare = 0.1; // Of the usual energy: what a target may keep from the shared response.
    public const double HalfWeightSeconds = 3; // As in the fixed fit, but later, as the first trials run long.
    public const double GuessingTrials = 2; // Until then, a trial that shows no target may still hold a response.
    public const double HalfLifeTrials = 300; // Old evidence fades: long enough for 40 targets, short against a day's drift.
    public const double UsualTrialSeconds = 0.7; // Of a trial that stops when it is sure; a longer cued one counts for more.
    public const double HeadStartNoiseSeconds = 5; // Of another model's noise, for each trial of its weight.
    public const double ConvertedShare = 0.25; // Of that weight, where only its fitted response can be taken over: more did harm.
    public const double HeadStartCredit = 2; // Times its weight: another's response makes an early mistake less able to entrench.
    public const double LeastShare = 0.05; // A target that is less likely than this learns nothing from a trial.
    public const double MostMistakenPhases = 0.75; // Of four phases of a frequency, with no cued trial at all...
    public const double CuedEnergy = 11; // ...and e times less for so much energy of cued trials at each frequency.
    public const int MostShares = 3; // Targets that learn from one doubtful trial; bounds the time of an update.

    // What is left of each target after its onset.
    public const double ResidualSeconds = 2; // Later samples are too seldom reached to learn (stored).
    public const double ResidualStretchSeconds = 0.05; // Its strength is measured for stretches this long (stored)...
    public const double ResidualSmoothingSeconds = 0.15; // ...together with their neighbours this near.
    public const double ResidualShare = 0.1; // Of the noise: its expected power at the onset...
    public const double ResidualFadeSeconds = 0.4; // ...which dies away at this pace...
    public const double ResidualPairs = 5; // ...and counts for so many pairs of trials.

    // The lag.
    public const double LagReachSeconds = 0.039; // Jumps that are followed at once: over two frames at 60 Hz.
    public const double FarthestLagSeconds = 0.12; // All jumps together; beyond it the response is learnt anew.
    public const double JumpChance = 0.01; // In each trial. Higher costs speed, lower costs a trial after each jump.
    public const double TiedJumpChance = 0.0001; // Where a jump turns targets into each other, it must take several trials.
    public const double ExpectedJumpChance = 0.5; // After the window has been told that it moved or lost the focus.
    public const double JumpAfterTrials = 6; // Sooner than this there is no response to be late against.
    public const double FrameJumpShare = 0.7; // Of jumps: those by one or two whole frames, as a compositor makes them.
    public const double CreepSeconds = 0.0003; // In each trial, as two clocks drift apart.
    public const double TiedCreepSeconds = 0.0001; // Less, where creep could carry every target onto the next.
    public const double LeastJitterSeconds = 0.0025; // The brain's own timing scatters this much.
    public const double UsualJitterSeconds = 0.003; // With markers from a frame log or a photodiode.
    public const double MostJitterSeconds = 0.03; // With markers over Bluetooth.
    public const double JitterShareOfGap = 0.5; // Of the lag between two targets: more would explain every mistake away.
    public const double BlurringJitterSeconds = 0.0045; // Above it, calibration lines its trials up and fits again...
    public const int MostRealignments = 3; // ...at most this often, after which nothing changed.
    public const double JitterStep = 1.25; // Between the jitters that are tried; finer ones decide no differently.
    public const double KnownJitterWeight = 2; // Log odds against a jitter of e times the known one: sessions differ.
    public const double TiedKnownJitterWeight = 0.7; // Less where all targets are one light, and the known one was cut down.

    // The clocks, where there is no frame log.
    public const double ClockRatioStep = 0.0001; // Turns a 15 Hz response by 2 degrees in 4 s.
    public const int ClockRatioSteps = 100; // Each way: a display sold as 60 Hz is within 1 % of that.
    public const double UsualClockError = 0.002; // 59.94 Hz for 60 is half of it.
    public const double LeastDriftSeconds = 0.001; // A lag that the ratio's error could explain no more of is put down to creep.
    public const double SettledSeconds = 0.35; // The phase is still settling before this, which would pass for a wrong ratio.

    // The noise.
    public const double NoiseMemorySeconds = 0.047; // The past from which a sample is predicted: half a cycle of alpha (stored).
    public const double RoughMemorySeconds = 0.012; // The same for the first pass, which only finds artefacts.
    public const double BandFloor = 0.1; // Of the steps' variance: keeps the whitener from amplifying filtered-out bands.
    public const double ChannelFloor = 0.02; // The same for each electrode alone, against near copies.
    public const double FloorPerTap = 0.3; // More band floor for each tap that a sample has to pay for, as in the first trials.
    public const double FixedFloorPerTap = 3; // The fixed fit has trials enough for the bands, and doubts the channels instead.
    public const double NoiseHalfLifeSeconds = 60; // Rooms and electrodes change within minutes.
    public const double DoubtedNoiseSeconds = 10; // What the old noise counts for once the person has been lost.
    public const double BorrowedNoiseSeconds = 20; // Until it has this much noise, a stored model's whitener is the better one.
    public const double LoudestNoise = 3; // Times the usual power: one trial counts as no louder, so a cough is soon forgotten.
    public const double LeastNoiseWeight = 0.25; // A sample with less weight is an artefact, and teaches nothing of the noise.
    public const double GaugeSeconds = 0.04; // A blink's power is followed at this pace (stored).
    public const double GaugeUsualShare = 0.25; // Of the power: bounds the weight of a signal that has gone flat (stored).
    public const double SpikeRatio = 6; // Times the present power: an artefact before the average has caught up (stored).
    public const double TrackSeconds = 0.6; // An electrode that turns noisy is followed at this pace (stored).
    public const double TrackShare = 0.75; // Of the covariance: what those few samples may decide (stored).
    public const double TrackClip = 5; // Times the usual power: a spike must not blind the tracker for a second (stored).

    // Flicker that runs free of the markers.
    public const int Harmonics = 3; // Higher ones are lost in the noise (stored).
    public const double HighestShareOfRate = 0.45; // Above it the amplifier's filter has taken a harmonic (stored).
    public const double MainsGuardHz = 1; // A harmonic this near the mains is left out (stored).
    public const double CoherenceSeconds = 2; // The response keeps its phase about this long (stored).
    public const double SegmentSeconds = 1; // Of a spectrum: tells lines 1 Hz apart, within that coherence (stored).
    public const double SegmentsPerTrial = 3; // In a trial that stops when it is sure, for weighing a head start.
    public const int StoredModes = 2; // Scalp patterns of a line in a model that does not learn; more only select more at rest.
    public const double FreeSharpness = 0.9; // Of a log likelihood: the background of a line is known only roughly.
    public const int BeliefModes = 8; // Scalp patterns of a line while it learns: all, as any may turn out to be the right one.
    public const double FreeNoiseSeconds = 15; // Enough to fit a whitener, which then stays.
    public const double FirstToneShare = 0.5; // Of a tone at a line in the first trial: taken for response, as it may be alpha.
    public const double UnknownShare = 0.15; // Of a line's pattern: what stays open however much is learnt.
    public const double HalfBelievedEvidence = 100; // In noises of a segment: the summed power that is half believed.
    public const double UsualLinePower = 8; // In noises of a segment: what is expected of a line that has not been seen...
    public const double UsualLineSegments = 4; // ...which counts for so many segments.
    public const double ClearHz = 1; // A line's background is measured in trials with no line this near it...
    public const double FlankHz = 1.5; // ...and, while labels are guessed, this far beside it in every trial...
    public const double FlankShare = 0.2; // ...at this weight on each side...
    public const double WhiteShare = 0.5; // ...and this share of it is taken to be white.
    public const double BandSeconds = 0.11; // While it learns, the noise near a line is measured by a resonator this slow...
    public const double LevelSeconds = 1.5; // ...and its level is followed at this pace...
    public const double LeastLevel = 0.3; // ...down to this share of the usual.
    public const double MarginShare = 0.33; // Of a line's usual power: what a light at the edge of the view evokes too...
    public const double MarginTrials = 8; // ...half of which is demanded after so many trials.

    // The person's own rhythms, and steady lines. Of each pair, the first is for a belief that knows nothing.
    public const double YoungTrials = 4; // After so many, a belief is half way to the second.
    public const double RhythmSeconds = 1; // A rhythm keeps its phase about this long, and is measured in segments this long...
    public const int RhythmTrials = 12; // ...of so many last trials.
    public const double RhythmChance = 0.6; // Times the noise: how strong it seems in one segment by chance.
    public const double FirstRhythmFloor = 0.45; // Times the noise: what is no rhythm. A young whitener leaves too little.
    public const double FirstRhythmGain = 2.5; // Times the mean power: a burst, which a young belief would take for a look.
    public const double FirstRhythmCredit = 0.75; // Of a rhythm: what is left of it during a look, since looking blocks alpha.
    public const double UsualAlphaPower = 0.01; // Times the noise: what is expected before any has been measured...
    public const double LowestAlphaHz = 8; // ...from here...
    public const double HighestAlphaHz = 13; // ...to here.
}
