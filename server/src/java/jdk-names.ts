// What a class may inherit from the JDK, whose class files we do not read.

/** Those of `Object`. The compiler calls them on `Object`, unless the type of the variable declares them. */
export const METHODS_OF_OBJECT = new Set(
  'clone equals finalize getClass hashCode notify notifyAll toString wait'.split(' '),
);

/** Common supertypes that pass on no field and no type. */
export const HAS_ONLY_METHODS =
  /^(?:Object|Runnable|Callable|Comparable|Comparator|Cloneable|(?:Auto)?Closeable|Iterable|Iterator|Supplier|(?:Bi)?(?:Consumer|Function|Predicate)|Serializable|\w+Listener)$/;

export const mayBeMemberTypeInJdk = (simpleName: string): boolean =>
  simpleName.startsWith('Accessible') || MEMBER_TYPES.has(simpleName);

/** The public and protected ones of all that can be extended in `java` and `javax`, without looks and feels. */
const MEMBER_TYPES = new Set(
  `
  AbortPolicy AbstractElement AbstractFormatter AbstractFormatterFactory AccessMode Action ActiveValue
  Alignment AlignmentAction ArbitrarilyJumpableGenerator AsynchronousCompletionTask Attribute
  AttributeContext AttributeUndoableEdit BCSChild BCSIterator BCSSChild BCSSProxyServiceProvider
  BCSSServiceProvider BYTE_ARRAY BaselineResizeBehavior BasicReason BeepAction Bias BlockAction
  BlockElement BltBufferStrategy BodyHandler BodyHandlers BodyPublisher BodyPublishers BodySubscriber
  BodySubscribers BoldAction BoxPainter BranchElement Builder ButtonChangeListener CHAR_ARRAY
  CallbackHandlerProtection CallerRunsPolicy Capability Cause CertPathRep CertificateRep CharacterAction
  CharacterAttribute CharacterConstants Characteristics ChildLocator ChildState ColorAttribute
  ColorConstants ColorSpaceType ComparisonType CompilationTask ComponentPlacement ConditionObject Config
  Constraints Content Control CopyAction CutAction CycleMethod DateEditor DecapsulatorSpi Decoder
  DefaultDocumentEvent DefaultEditor DefaultHighlightPainter DefaultKeyTypedAction DefaultTextField
  Directive DirectiveKind DirectiveVisitor DiscardOldestPolicy DiscardPolicy DocumentationTask Double
  DoubleMapMultiConsumer DropLocation DropTargetAutoScroller DynamicUtilTreeNode EditorContainer
  EditorDelegate ElementBuffer ElementChange ElementEdit ElementSpec EmptySelectionModel EncapsulatorSpi
  Encoder Encoding Engineering Entry EnumDesc EventType Exports ExportsDirective Feature Field Filler
  Filter FilterBypass FilterInfo FlipBufferStrategy FlipContents Float FlowStrategy FontAttribute
  FontConstants FontFamilyAction FontSizeAction ForegroundAction ForkJoinWorkerThreadFactory FormAction
  GetField GlyphPainter Group HTMLFactory HTMLLink HTMLReader HTMLTextAction HandshakeStatus HiddenAction
  Highlight HighlightPainter INPUT_STREAM ISO Info InsertBreakAction InsertContentAction
  InsertHTMLTextAction InsertTabAction Instantiation IntMapMultiConsumer IsindexAction ItalicAction
  Iterator JDesktopIcon JEditorPaneAccessibleHypertextSupport JIS JumpableGenerator Key KeyBinding
  KeySelectionManager KeySetView Kind LayerPainter LazyInputMap LazyValue LeafElement LeapableGenerator
  Level LinkController ListEditor ListPainter Listener LoadStoreParameter Location LoginModuleControlFlag
  LongMapMultiConsumer LookAndFeelInfo Lookup ManagedBlocker MapMode MessageType MethodType
  ModalExclusionType ModalityType ModelListener ModelWrapper Modifier MouseEventListener NA Name
  NamedStyle NextBytes NodeDimensions NumberEditor OfDouble OfField OfInt OfLong OfMethod OfPrimitive
  Opens OpensDirective Option Origin Other PSpecified ParagraphAction ParagraphAttribute
  ParagraphConstants ParallelGroup Parameters Parser ParserCallback PasswordProtection PasteAction
  PathFactory PreAction PrintMode PrivateKeyEntry ProtectionParameter Provides ProvidesDirective
  ProxyLazyValue Purpose PushPromiseHandler PutField READER ReadLock Reason Redirect RequestorType
  Requires RequiresDirective Reseed ResponseInfo Result RootLayout RunElement SERVICE_FORMATTED STRING
  ScrollBar SecretKeyEntry SectionElement Separator SequentialGroup Service SignatureValue SimpleEntry
  SimpleImmutableEntry SinkChannel SmallAttributeSet SortKey SourceChannel SpecialAction
  SplittableGenerator State StateValue Status StreamableGenerator Style StyledTextAction SyncMode
  TableCell TableRow Tag TagAction ToggleButtonModel TransferSupport TransferableProxy TreeModelHandler
  TreeSelectionRedirector TrustedCertificateEntry Type UIResource URL UncaughtExceptionHandler
  UnderlineAction UnknownTag UsesDirective VarHandleDesc Version ViewListener WinListener
  WindowTranslucency WriteLock XPathResultType`.split(/\s+/),
);
