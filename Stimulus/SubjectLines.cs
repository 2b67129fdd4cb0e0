using PhaseBci.Core.Text;

namespace PhaseBci.Stimulus;

/// <summary>
/// The sentences of the subject's screen. A notice's first line is its heading. A model made the translations, and the screen
/// says so.
/// </summary>
[Experimental("PHASEBCI")]
public static class SubjectLines
{
    public static Translated TranslationNote { get; } = new(
        "",
        "Von einem Sprachmodell übersetzt",
        "Traduit par un modèle de langage",
        "Traducido por un modelo de lenguaje",
        "Çeviriyi bir dil modeli yaptı");

    public static Translated SeizureWarning { get; } = new(
        $"This screen will flicker\n{StimulusLoop.SeizureWarning}\nPress Enter to accept. Escape stops the flicker at any time.",
        "Dieser Bildschirm wird flimmern\nFlimmerndes Licht kann Krampfanfälle auslösen, auch bei Menschen, die noch nie einen "
        + "hatten. Fahren Sie nicht fort, wenn Sie oder jemand, der diesen Bildschirm sehen kann, Epilepsie hat oder "
        + "lichtempfindlich ist. Hören Sie sofort auf, wenn Ihnen unwohl wird.\n"
        + "Bestätigen Sie mit der Eingabetaste. Esc beendet das Flimmern jederzeit.",
        "Cet écran va clignoter\nUne lumière clignotante peut provoquer des crises d’épilepsie, même chez les personnes qui n’en "
        + "ont jamais eu. Ne continuez pas si vous, ou une personne qui voit cet écran, êtes épileptique ou sensible à la "
        + "lumière. Arrêtez aussitôt en cas de malaise.\n"
        + "Appuyez sur Entrée pour accepter. Échap arrête le clignotement à tout moment.",
        "Esta pantalla va a parpadear\nLa luz intermitente puede provocar convulsiones, incluso en personas que nunca las han "
        + "tenido. No continúe si usted o alguien que pueda ver esta pantalla tiene epilepsia o es sensible a la luz. Pare de "
        + "inmediato si se encuentra mal.\nPulse Intro para aceptar. Esc detiene el parpadeo en cualquier momento.",
        "Bu ekran yanıp sönecek\nYanıp sönen ışık, daha önce hiç nöbet geçirmemiş kişilerde bile nöbete yol açabilir. Sizde ya "
        + "da bu ekranı görebilen birinde epilepsi veya ışığa duyarlılık varsa devam etmeyin. Kendinizi kötü hissederseniz hemen "
        + "durun.\nKabul etmek için Enter’a basın. Esc, yanıp sönmeyi her an durdurur.");

    public static Translated Measuring { get; } = new(
        "Measuring the display", "Der Bildschirm wird vermessen", "Mesure de l’écran", "Midiendo la pantalla", "Ekran ölçülüyor");

    public static Translated DisplayFailed { get; } = new(
        "This display failed its check\nPress Escape to close.",
        "Dieser Bildschirm ist nicht geeignet\nSchließen Sie mit Esc.",
        "Cet écran a échoué au test\nAppuyez sur Échap pour fermer.",
        "Esta pantalla no ha superado la prueba\nPulse Esc para cerrar.",
        "Bu ekran denetimden geçemedi\nKapatmak için Esc’ye basın.");

    public static Translated GettingReady { get; } =
        new("Getting ready", "Gleich geht es los", "Préparation", "Preparando", "Hazırlanıyor");

    public static Translated SignalLost { get; } = new(
        "Signal lost\nThe run goes on as soon as the amplifier is back.",
        "Kein Signal\nEs geht weiter, sobald der Verstärker wieder sendet.",
        "Signal perdu\nLa séance reprendra dès le retour de l’amplificateur.",
        "Se ha perdido la señal\nLa sesión seguirá en cuanto vuelva el amplificador.",
        "Sinyal kesildi\nYükselteç yeniden bağlanınca devam edilecek.");

    public static Translated PausedByKey { get; } = new(
        "Paused\nPress {0} to go on.",
        "Pause\nWeiter geht es mit der Taste {0}.",
        "En pause\nAppuyez sur {0} pour continuer.",
        "En pausa\nPulse {0} para continuar.",
        "Duraklatıldı\nDevam etmek için {0} tuşuna basın.");

    public static Translated LookAtCue { get; } = new(
        "Look at the marked target",
        "Schauen Sie auf das markierte Feld",
        "Regardez la cible marquée",
        "Mire la casilla marcada",
        "İşaretli hedefe bakın");

    public static Translated TrialOf { get; } =
        new("Trial {0} of {1}", "Durchgang {0} von {1}", "Essai {0} sur {1}", "Ensayo {0} de {1}", "Deneme {0} / {1}");

    public static Translated ShownAgain { get; } =
        new(", {0} shown again", ", {0} wiederholt", ", {0} à refaire", ", repetidos: {0}", ", {0} tekrar");

    public static Translated Break { get; } = new(
        "Take a break\nBlink and relax. It goes on in {0} seconds, or when you press Space.",
        "Machen Sie eine Pause\nBlinzeln und entspannen Sie. Weiter geht es in {0} Sekunden oder mit der Leertaste.",
        "Faites une pause\nClignez des yeux et détendez-vous. Reprise dans {0} secondes, ou avec la touche Espace.",
        "Descanse un momento\nParpadee y relájese. Seguimos en {0} segundos, o cuando pulse Espacio.",
        "Ara verin\nGöz kırpın ve gevşeyin. {0} saniye sonra ya da boşluk tuşuna basınca devam edilecek.");

    public static Translated Fitting { get; } = new(
        "Fitting the decoder",
        "Der Decoder wird angepasst",
        "Ajustement du décodeur",
        "Ajustando el decodificador",
        "Çözücü uyarlanıyor");

    public static Translated Simulated { get; } =
        new("Simulated subject", "Simulierte Person", "Sujet simulé", "Sujeto simulado", "Benzetilmiş denek");

    public static Translated CheckPrompt { get; } = new(
        "A quick check: look at the marked key",
        "Kurzer Test: Schauen Sie auf die markierte Taste",
        "Petit test : regardez la touche marquée",
        "Una prueba rápida: mire la tecla marcada",
        "Kısa bir deneme: işaretli tuşa bakın");

    public static Translated CheckReason { get; } = new(
        "This types nothing. It shows the speller what your response looks like.",
        "Dabei wird nichts geschrieben. Das Programm lernt so Ihr Signal kennen.",
        "Rien ne sera écrit. Le programme apprend ainsi à reconnaître votre signal.",
        "No se escribe nada. Así el programa aprende a reconocer su señal.",
        "Hiçbir şey yazılmaz. Program böylece sinyalinizi tanır.");

    public static Translated NobodyLooks { get; } = new(
        "No key is being recognised. To select one, keep your eyes on its middle.",
        "Es wird keine Taste erkannt. Um eine zu wählen, halten Sie den Blick auf ihre Mitte gerichtet.",
        "Aucune touche n’est reconnue. Pour en choisir une, gardez les yeux fixés sur son centre.",
        "No se reconoce ninguna tecla. Para elegir una, mantenga la mirada en su centro.",
        "Hiçbir tuş algılanmıyor. Birini seçmek için gözlerinizi ortasından ayırmayın.");

    public static Translated NothingSelected { get; } = new(
        "Nothing was selected. Look at the middle of one key until it is marked, or have the electrodes checked.",
        "Nichts gewählt. Schauen Sie auf die Mitte einer Taste, bis sie markiert ist, oder lassen Sie die Elektroden prüfen.",
        "Aucune sélection. Fixez le centre d’une touche jusqu’à ce qu’elle soit marquée, ou faites vérifier les électrodes.",
        "No se ha elegido nada. Mire el centro de una tecla hasta que se marque, o pida que revisen los electrodos.",
        "Hiçbir şey seçilmedi. İşaretlenene kadar bir tuşun ortasına bakın ya da elektrotları kontrol ettirin.");

    public static Translated StrongAlpha { get; } = new(
        "Keep your eyes open, and on the middle of a key. If you are tired, take a break.",
        "Halten Sie die Augen offen und auf die Mitte einer Taste gerichtet. Wenn Sie müde sind, machen Sie Pause.",
        "Gardez les yeux ouverts, fixés sur le centre d’une touche. En cas de fatigue, faites une pause.",
        "Mantenga los ojos abiertos y fijos en el centro de una tecla. Si nota cansancio, descanse.",
        "Gözlerinizi açık tutun ve bir tuşun ortasına bakın. Yorulduysanız ara verin.");

    public static Translated Interference { get; } = new(
        "Something electrical disturbs the signal. Please ask for help.",
        "Ein elektrisches Gerät stört das Signal. Bitte holen Sie Hilfe.",
        "Un appareil électrique perturbe le signal. Demandez de l’aide.",
        "Algo eléctrico interfiere con la señal. Pida ayuda.",
        "Elektrikli bir aygıt sinyali bozuyor. Lütfen yardım isteyin.");

    public static Translated MissedFrames { get; } = new(
        "The computer cannot keep the flicker steady. Please ask for help.",
        "Der Computer kann das Flimmern nicht gleichmäßig halten. Bitte holen Sie Hilfe.",
        "L’ordinateur n’arrive pas à garder un clignotement régulier. Demandez de l’aide.",
        "El ordenador no logra mantener un parpadeo regular. Pida ayuda.",
        "Bilgisayar yanıp sönmeyi düzenli tutamıyor. Lütfen yardım isteyin.");

    public static Translated OtherParadigm { get; } = new(
        "The speller is set up for other keys. Please ask for help.",
        "Das Programm ist für andere Tasten eingerichtet. Bitte holen Sie Hilfe.",
        "Le programme est réglé pour d’autres touches. Demandez de l’aide.",
        "El programa está configurado para otras teclas. Pida ayuda.",
        "Program başka tuşlara göre ayarlanmış. Lütfen yardım isteyin.");

    public static Translated WeakSignal { get; } = new(
        "The signal is weak. Keep looking at your key, or have the electrodes checked.",
        "Das Signal ist schwach. Schauen Sie weiter auf Ihre Taste, oder lassen Sie die Elektroden prüfen.",
        "Le signal est faible. Continuez à fixer votre touche, ou faites vérifier les électrodes.",
        "La señal es débil. Siga mirando su tecla, o pida que revisen los electrodos.",
        "Sinyal zayıf. Tuşunuza bakmayı sürdürün ya da elektrotları kontrol ettirin.");

    public static Translated HardToRead { get; } = new(
        "The speller has trouble reading you just now. Keep looking at your key.",
        "Das Programm erkennt Ihren Blick gerade schlecht. Schauen Sie weiter auf Ihre Taste.",
        "Le programme a du mal à vous lire en ce moment. Continuez à fixer votre touche.",
        "Al programa le cuesta leer su señal ahora. Siga mirando su tecla.",
        "Program şu an sinyalinizi okumakta zorlanıyor. Tuşunuza bakmayı sürdürün.");
}
