"""The rivals of the tour and the challenges. Each has a habit, and something to say."""

from typing import NamedTuple


class Patter(NamedTuple):
    """What a rival says. Where there are several, `|` parts them."""

    hello: str
    doubles: str
    takes: str
    folds: str
    wins: str
    loses: str
    gloats: str
    """At a clear mistake."""
    outplayed: str
    """When its habit has been used against it."""
    goodbye: str


class Rival(NamedTuple):
    name: str
    title: str
    flaw: str
    """Its habit in a few words."""
    offsets: tuple[int, int] | None
    """How many percent later than the book it doubles, and how many more it needs to take.

    None for those who start from perfect play.
    """
    patter: Patter
    ignores_twists: bool = False
    """Its offsets are from the classic game's 80% and 20%, whatever the rules."""
    seats: tuple[str, ...] = ()
    """Its names, if it fills more than one seat."""

    @property
    def names(self) -> tuple[str, ...]:
        return self.seats or (self.name,)


MOUSE = Rival(
    "Mouse",
    "the timid",
    "Mouse doubles late, and folds too soon.",
    (10, 10),
    Patter(
        hello="Oh! A visitor. You won't double me, will you?|"
        "I brought cheese, for my nerves.|Is it my turn? I hope not.",
        doubles="I think I may be winning? Sorry.|I have checked it three times.",
        takes="I'll take. I feel ill.|Oh dear. Oh dear. Take.",
        folds="Eek! Keep it!|Not worth the worry.|I smell a cat. Fold.",
        wins="Me? Really?|A crumb for the winter.",
        loses="I knew it.|It always ends like this.",
        gloats="Even I wouldn't have done that.|Oh no. Was that my fault?",
        outplayed="How did you know I'd panic?|You saw my whiskers shake!",
        goodbye="Do shut the door gently.|I need a lie-down.|That was almost fun.",
    ),
)
BULL = Rival(
    "Bull",
    "the bold",
    "Bull doubles too soon, and takes almost anything.",
    (-15, -15),
    Patter(
        hello="Fold? Never heard of it. Sit down.|Small stakes are for cows.|I ate the rule book.",
        doubles="CHARGE!|I see red. Double!|Ahead is ahead!",
        takes="Ha! Take.|Is that all? Take.|I've come back from worse.",
        folds="This never happened.|Hmph. Just this once.",
        wins="Trampled!|Horns beat sums.",
        loses="Again! AGAIN!|The floor was slippery.",
        gloats="And they call ME reckless.|Ha! Flattened.",
        outplayed="Stop waving that cape!|Stand still, will you?",
        goodbye="Mind the china on your way out.|I was just warming up!|I demand a rematch!",
    ),
)
ROOSTER = Rival(
    "Rooster",
    "the loud",
    "Rooster doubles too soon, and folds too soon.",
    (-15, 10),
    Patter(
        hello="The sun rises because I double. Watch.|"
        "You may admire the feathers.|I never bluff. Loudly.",
        doubles="Cock-a-double-doo!|Tremble, hatchling!|Wake up! Double!",
        takes="I take. Everyone saw that?|A rooster never runs.",
        folds="Bawk! I mean: I decline.|I am needed in the yard.",
        wins="I shall crow till noon.|As I announced.",
        loses="The sun was in my eyes.|Nobody tell the hens.",
        gloats="Who's the chicken now?|I'll be crowing about that one.",
        outplayed="You weren't meant to notice!|My feathers!",
        goodbye="I let you win. Tell everyone.|Is it dusk already?|I have a dawn to attend.",
    ),
)
TORTOISE = Rival(
    "Tortoise",
    "the stubborn",
    "Tortoise doubles late, and takes too much.",
    (10, -10),
    Patter(
        hello="No hurry. I once beat a hare, you know.|"
        "I set out for this table in May.|Sit. We have all century.",
        doubles="I believe... I shall... double.|It is time. At last.",
        takes="It's a long race. Take.|I've been behind before.",
        folds="Into the shell I go.|Wake me for the next one.",
        wins="Slow and steady.|Ask the hare.",
        loses="I'll win it back by spring.|Was that the end already?",
        gloats="The hare did that too.|Haste, haste.",
        outplayed="Out-waited. At my age!|You have an old soul.",
        goodbye="I would see you out, but...|Going so soon?|We must do this again. Slowly.",
    ),
)
CLOCKWORK = Rival(
    "Clockwork",
    "the wind-up",
    "Clockwork doubles from 80% and takes from 20%, in any game.",
    (0, 0),
    Patter(
        hello="EIGHTY. TWENTY. THERE ARE NO OTHER NUMBERS.|"
        "FULLY WOUND. BEGIN.|NEW RULES? I WAS NOT INFORMED.",
        doubles="EIGHTY REACHED. DING.|TICK. TOCK. DOUBLE.",
        takes="TWENTY OR MORE. TAKE.|THE SPRING SAYS TAKE.",
        folds="BELOW TWENTY. CLUNK.|FOLDING. WHIRR.",
        wins="LIKE CLOCKWORK.|DING DING DING.",
        loses="PLEASE REWIND.|A COG HAS SLIPPED.",
        gloats="YOU REQUIRE OIL.|ERROR. NOT MINE.",
        outplayed="THE RULES HAVE... CHANGED?|SPROING.",
        goodbye="WINDING... DOWN...|RETURNING TO SHELF.|TICK. TICK. TI",
    ),
    ignores_twists=True,
)
CAT = Rival(
    "Cat",
    "the fickle",
    "Cat doubles a little soon, and folds a little soon.",
    (-8, 8),
    Patter(
        hello="You may amuse me. Briefly.|You are in my sunbeam.|I was told there would be Mouse.",
        doubles="Pounce.|I shall push this cube off the table.",
        takes="If I must.|I have lives to spare.",
        folds="I never wanted it.|Bored now.",
        wins="Naturally.|Prrr.",
        loses="I meant to do that.|I was asleep.",
        gloats="Even a kitten knows better.|Oh, do that again.",
        outplayed="Hsss.|Who has been watching me?",
        goodbye="Leave. No, stay. No, leave.|You are dismissed.|Feed me on your way out.",
    ),
)
CRAB = Rival(
    "Crab",
    "the clinger",
    "Crab doubles too soon, and takes too much.",
    (-7, -9),
    Patter(
        hello="What I grab, I keep.|Shake hands? Go on.|I come at this game sideways.",
        doubles="Snip snap!|Feel the pinch?",
        takes="Mine!|Got it. Not letting go.",
        folds="Ow. Fine. Have it.|Sideways, quickly.",
        wins="Into the rock pool it goes.|Pinched!",
        loses="The tide will turn.|Now I am crabby.",
        gloats="Right in the claw.|And I'M the one who can't go straight?",
        outplayed="You've found my soft side.|Cracked!",
        goodbye="Off you scuttle.|Back under my rock.|Mind your toes.",
    ),
)
OWL = Rival(
    "Owl",
    "the careful",
    "Owl doubles a little late, and folds a little soon.",
    (5, 7),
    Patter(
        hello="I have read the book. Twice. It seemed rash.|"
        "Let us not be hasty.|I have been up all night on this.",
        doubles="After due thought: double.|The evidence is now sufficient.",
        takes="See page ninety. I take.|A calculated risk.",
        folds="Prudence, always.|The wise know when to leave.",
        wins="As the footnotes foretold.|Whoo else?",
        loses="A statistical outlier.|I must reread chapter four.",
        gloats="Whoo taught you that?|That is covered in the preface.",
        outplayed="That is not in the book!|Most irregular.",
        goodbye="I shall cite you.|More research is needed.|Class dismissed.",
    ),
)
FROGS = Rival(
    "Frogs",
    "Hip and Hop",
    "Both frogs double too soon, and fold too soon.",
    (-8, 10),
    Patter(
        hello="Two of us! One of you! But we don't share.|"
        "I'm Hip. No, I'm Hip!|Room on the lily pad for one more!",
        doubles="Leap first!|Ribbit. Double ribbit.",
        takes="In we jump!|The water's fine.",
        folds="Plop.|Hopping off!",
        wins="Flies all round!|Top of the pond!",
        loses="Croak.|It was his fault.",
        gloats="Splat!|Look before you leap!",
        outplayed="You made us jump!|No fair, you looked!",
        goodbye="Hop along, then.|Last one in is a toad!|Mind the heron.",
    ),
    seats=("Hip", "Hop"),
)
SHARK = Rival(
    "Shark",
    "the reader",
    "Shark watches you, and plays on your errors.",
    None,
    Patter(
        hello="I have been circling you for a while.",
        doubles="I know what you do here.|I smell a drop of doubt.",
        takes="I'll bite.|You've tried that before.",
        folds="Not this one.|I can wait.",
        wins="Just as I read you.|Chomp.",
        loses="There are other fish.|A scratch.",
        gloats="There it is again!|Blood in the water.",
        outplayed="You've changed!|That was bait?",
        goodbye="Swim on. I'll remember you.",
    ),
)
PERFECT = Rival(
    "Perfect",
    "the machine",
    "Perfect has no habit to use. It makes no mistakes.",
    None,
    Patter(
        hello="I have solved this game. Let us see if you have.",
        doubles="Double. This is not a bluff. I have none.|The numbers say double.",
        takes="Take. It is correct.|I take, without hope or fear.",
        folds="Fold. It is correct.|You may have that one.",
        wins="The dice. I take no credit.|Noted.",
        loses="The dice. I take no blame.|Within expectation.",
        gloats="There. That is the difference between us.|I would not have.",
        outplayed="Impossible.",
        goodbye="You have lasted. Few do. Well played.",
    ),
)
CAST = MOUSE, BULL, ROOSTER, TORTOISE, CLOCKWORK, CAT, CRAB, OWL, FROGS, SHARK, PERFECT
