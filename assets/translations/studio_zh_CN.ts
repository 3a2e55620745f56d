<?xml version='1.0' encoding='utf-8'?>
<TS version="2.1" language="zh_CN">
  <context>
    <name>accentor</name>
    <message>
      <source>(empty)</source>
      <translation>（空）</translation>
    </message>
    <message>
      <source>A lesson holds at most {count} items.</source>
      <translation>一课最多有 {count} 道题。</translation>
    </message>
    <message>
      <source>A passage holds at most {count} characters. The rest was left out.</source>
      <translation>一篇短文最多 {count} 个字符，其余部分已略去。</translation>
    </message>
    <message>
      <source>A remark for the learner</source>
      <translation>给学习者的提醒</translation>
    </message>
    <message>
      <source>Accepted answer</source>
      <translation>可接受的答案</translation>
    </message>
    <message>
      <source>Add</source>
      <translation>添加</translation>
    </message>
    <message>
      <source>Add a reply</source>
      <translation>添加回答</translation>
    </message>
    <message>
      <source>Add a turn</source>
      <translation>添加一轮</translation>
    </message>
    <message>
      <source>Add an item</source>
      <translation>添加题目</translation>
    </message>
    <message>
      <source>Add an item, or paste a text.</source>
      <translation>请添加题目，或粘贴一段文字。</translation>
    </message>
    <message>
      <source>Add the items</source>
      <translation>添加这些题目</translation>
    </message>
    <message>
      <source>Add the other word or answer to choose from.</source>
      <translation>请添加供选择的另一个词或答案。</translation>
    </message>
    <message>
      <source>Add the selected pairs</source>
      <translation>添加所选词对</translation>
    </message>
    <message>
      <source>Also accepted</source>
      <translation>也算正确</translation>
    </message>
    <message>
      <source>Apply</source>
      <translation>应用</translation>
    </message>
    <message>
      <source>Automatic</source>
      <translation>自动</translation>
    </message>
    <message>
      <source>Back to all lessons</source>
      <translation>返回全部课程</translation>
    </message>
    <message>
      <source>Cancel</source>
      <translation>取消</translation>
    </message>
    <message>
      <source>Check</source>
      <translation>检查</translation>
    </message>
    <message>
      <source>Checking the lesson…</source>
      <translation>正在检查…</translation>
    </message>
    <message>
      <source>Choose a PNG or JPEG file.</source>
      <translation>请选择 PNG 或 JPEG 文件。</translation>
    </message>
    <message>
      <source>Choose a picture</source>
      <translation>选择图片</translation>
    </message>
    <message>
      <source>Choose a problem to go to its item.</source>
      <translation>选择一个问题，即可转到对应的题目。</translation>
    </message>
    <message>
      <source>Choose a word to hear it or correct it.</source>
      <translation>选择一个词，可以试听或修改发音。</translation>
    </message>
    <message>
      <source>Choose one above the list.</source>
      <translation>请在列表上方选择一列。</translation>
    </message>
    <message>
      <source>Choose words of the text to hide.</source>
      <translation>请从句子中选择要挖空的词。</translation>
    </message>
    <message>
      <source>Choose…</source>
      <translation>请选择…</translation>
    </message>
    <message>
      <source>Comma</source>
      <translation>逗号</translation>
    </message>
    <message>
      <source>Correct answer</source>
      <translation>正确答案</translation>
    </message>
    <message>
      <source>Course</source>
      <translation>课程</translation>
    </message>
    <message>
      <source>Course details</source>
      <translation>课程信息</translation>
    </message>
    <message>
      <source>Courses and lessons</source>
      <translation>课程与各课</translation>
    </message>
    <message>
      <source>Create</source>
      <translation>创建</translation>
    </message>
    <message>
      <source>Dead end: a reply in turn {0} leads to turn {1}, which does not exist.</source>
      <translation>对话中断：第 {0} 轮的回答通向不存在的第 {1} 轮。</translation>
    </message>
    <message>
      <source>Dead end: from turn {0} the dialogue can never finish.</source>
      <translation>死循环：从第 {0} 轮起，对话永远无法结束。</translation>
    </message>
    <message>
      <source>Delete</source>
      <translation>删除</translation>
    </message>
    <message>
      <source>Delete “{title}” and all its lessons?</source>
      <translation>删除“{title}”及其中所有的课？</translation>
    </message>
    <message>
      <source>Delete “{title}”?</source>
      <translation>删除“{title}”？</translation>
    </message>
    <message>
      <source>Description</source>
      <translation>简介</translation>
    </message>
    <message>
      <source>Details</source>
      <translation>详情</translation>
    </message>
    <message>
      <source>Dialogue</source>
      <translation>对话</translation>
    </message>
    <message>
      <source>Draft saved</source>
      <translation>草稿已保存</translation>
    </message>
    <message>
      <source>Drill</source>
      <translation>题型</translation>
    </message>
    <message>
      <source>Duplicate</source>
      <translation>创建副本</translation>
    </message>
    <message>
      <source>Each pair is added twice: by ear, then by mouth.</source>
      <translation>每个词对添加两题：先听辨，再开口。</translation>
    </message>
    <message>
      <source>Edit</source>
      <translation>编辑</translation>
    </message>
    <message>
      <source>Edit a copy</source>
      <translation>编辑副本</translation>
    </message>
    <message>
      <source>End</source>
      <translation>结束</translation>
    </message>
    <message>
      <source>Expected mistakes</source>
      <translation>预计的错误</translation>
    </message>
    <message>
      <source>Expected wrong answer</source>
      <translation>预计的错误答案</translation>
    </message>
    <message>
      <source>Export…</source>
      <translation>导出…</translation>
    </message>
    <message>
      <source>Fill the gap</source>
      <translation>填空</translation>
    </message>
    <message>
      <source>First language</source>
      <translation>母语</translation>
    </message>
    <message>
      <source>For example: Week 3, at the station</source>
      <translation>例如：第 3 周 在车站</translation>
    </message>
    <message>
      <source>Guessed</source>
      <translation>推测的发音</translation>
    </message>
    <message>
      <source>Hear this word</source>
      <translation>试听这个词</translation>
    </message>
    <message>
      <source>Hint</source>
      <translation>提示</translation>
    </message>
    <message>
      <source>Hint for this mistake</source>
      <translation>针对这个错误的提示</translation>
    </message>
    <message>
      <source>IPA, ARPAbet or pinyin</source>
      <translation>国际音标、ARPAbet 或拼音</translation>
    </message>
    <message>
      <source>IPA, such as: θ s</source>
      <translation>国际音标，例如：θ s</translation>
    </message>
    <message>
      <source>Import</source>
      <translation>导入</translation>
    </message>
    <message>
      <source>Import a file…</source>
      <translation>导入文件…</translation>
    </message>
    <message>
      <source>Import a recording</source>
      <translation>导入录音</translation>
    </message>
    <message>
      <source>Import {name}</source>
      <translation>导入 {name}</translation>
    </message>
    <message>
      <source>Item</source>
      <translation>题目</translation>
    </message>
    <message>
      <source>Item {number}: {problem}</source>
      <translation>第 {number} 题：{problem}</translation>
    </message>
    <message>
      <source>Items</source>
      <translation>题目</translation>
    </message>
    <message>
      <source>Language</source>
      <translation>语言</translation>
    </message>
    <message>
      <source>Leads to</source>
      <translation>通向</translation>
    </message>
    <message>
      <source>Learner may reply</source>
      <translation>学习者可回答</translation>
    </message>
    <message>
      <source>Learner sees</source>
      <translation>学习者看到</translation>
    </message>
    <message>
      <source>Learners keep their history.</source>
      <translation>学习者的练习记录会保留。</translation>
    </message>
    <message>
      <source>Lenient</source>
      <translation>宽松</translation>
    </message>
    <message>
      <source>Lesson details</source>
      <translation>本课信息</translation>
    </message>
    <message>
      <source>Lesson title</source>
      <translation>本课标题</translation>
    </message>
    <message>
      <source>Lessons and word lists</source>
      <translation>课程和词表</translation>
    </message>
    <message>
      <source>Listen</source>
      <translation>听示范</translation>
    </message>
    <message>
      <source>Listen and repeat</source>
      <translation>跟读</translation>
    </message>
    <message>
      <source>Long passage</source>
      <translation>短文朗读</translation>
    </message>
    <message>
      <source>Looking for pairs…</source>
      <translation>正在查找词对…</translation>
    </message>
    <message>
      <source>Meaning of column {number}</source>
      <translation>第 {number} 列的含义</translation>
    </message>
    <message>
      <source>Minimal pair, by ear</source>
      <translation>最小对立词：听辨</translation>
    </message>
    <message>
      <source>Minimal pair, by mouth</source>
      <translation>最小对立词：发音</translation>
    </message>
    <message>
      <source>Minimal pairs for speakers of</source>
      <translation>按母语推荐最小对立词</translation>
    </message>
    <message>
      <source>Model voice</source>
      <translation>示范音</translation>
    </message>
    <message>
      <source>Move down</source>
      <translation>下移</translation>
    </message>
    <message>
      <source>Move to course</source>
      <translation>移到课程</translation>
    </message>
    <message>
      <source>Move up</source>
      <translation>上移</translation>
    </message>
    <message>
      <source>My lessons</source>
      <translation>我的课程</translation>
    </message>
    <message>
      <source>Needs attention</source>
      <translation>需要处理</translation>
    </message>
    <message>
      <source>New course</source>
      <translation>新建课程</translation>
    </message>
    <message>
      <source>New lesson</source>
      <translation>新建一课</translation>
    </message>
    <message>
      <source>No column holds the text to say.</source>
      <translation>没有一列是要说的内容。</translation>
    </message>
    <message>
      <source>No problems were found.</source>
      <translation>没有发现问题。</translation>
    </message>
    <message>
      <source>No reply leads to turn {0}.</source>
      <translation>没有回答通向第 {0} 轮。</translation>
    </message>
    <message>
      <source>None</source>
      <translation>无</translation>
    </message>
    <message>
      <source>Normal</source>
      <translation>标准</translation>
    </message>
    <message>
      <source>Not saved</source>
      <translation>未保存</translation>
    </message>
    <message>
      <source>Not used</source>
      <translation>不使用</translation>
    </message>
    <message>
      <source>Note</source>
      <translation>备注</translation>
    </message>
    <message>
      <source>Other choices</source>
      <translation>错误选项</translation>
    </message>
    <message>
      <source>Other word</source>
      <translation>另一个词</translation>
    </message>
    <message>
      <source>Partner says</source>
      <translation>对方说</translation>
    </message>
    <message>
      <source>Partner's voice</source>
      <translation>对方的声音</translation>
    </message>
    <message>
      <source>Parts of the lesson</source>
      <translation>本课的各部分</translation>
    </message>
    <message>
      <source>Paste a text or import a word list, then hand out the lesson as one file.</source>
      <translation>粘贴文字或导入词表，再把这一课作为一个文件发给学生。</translation>
    </message>
    <message>
      <source>Paste a text, a word list, or rows of a spreadsheet. Each sentence or line becomes an item.</source>
      <translation>粘贴文章、词表或表格中的几行。每句或每行会成为一道题。</translation>
    </message>
    <message>
      <source>Paste text</source>
      <translation>粘贴文字</translation>
    </message>
    <message>
      <source>Picture</source>
      <translation>图片</translation>
    </message>
    <message>
      <source>Pictures</source>
      <translation>图片</translation>
    </message>
    <message>
      <source>Preview</source>
      <translation>预览</translation>
    </message>
    <message>
      <source>Problems</source>
      <translation>问题</translation>
    </message>
    <message>
      <source>Pronunciation</source>
      <translation>发音</translation>
    </message>
    <message>
      <source>Pronunciation in IPA, ARPAbet or pinyin</source>
      <translation>用国际音标、ARPAbet 或拼音表示的发音</translation>
    </message>
    <message>
      <source>Pronunciation of each word</source>
      <translation>每个词的发音</translation>
    </message>
    <message>
      <source>Question</source>
      <translation>问题</translation>
    </message>
    <message>
      <source>Read aloud</source>
      <translation>大声朗读</translation>
    </message>
    <message>
      <source>Reading…</source>
      <translation>正在读取…</translation>
    </message>
    <message>
      <source>Record</source>
      <translation>录音</translation>
    </message>
    <message>
      <source>Recorded</source>
      <translation>已录音</translation>
    </message>
    <message>
      <source>Recordings</source>
      <translation>录音</translation>
    </message>
    <message>
      <source>Recover</source>
      <translation>恢复</translation>
    </message>
    <message>
      <source>Redo</source>
      <translation>重做</translation>
    </message>
    <message>
      <source>Remove</source>
      <translation>移除</translation>
    </message>
    <message>
      <source>Remove the picture</source>
      <translation>移除图片</translation>
    </message>
    <message>
      <source>Remove this turn</source>
      <translation>删除这一轮</translation>
    </message>
    <message>
      <source>Reply</source>
      <translation>回答</translation>
    </message>
    <message>
      <source>Reply | other wording</source>
      <translation>回答 | 其他说法</translation>
    </message>
    <message>
      <source>Reset</source>
      <translation>重置</translation>
    </message>
    <message>
      <source>Rows to skip</source>
      <translation>跳过行数</translation>
    </message>
    <message>
      <source>Save</source>
      <translation>保存</translation>
    </message>
    <message>
      <source>Saved</source>
      <translation>已保存</translation>
    </message>
    <message>
      <source>Saved as {name}. Learners drop this file on their window.</source>
      <translation>已保存为 {name}。学习者把这个文件拖进窗口即可。</translation>
    </message>
    <message>
      <source>Saving…</source>
      <translation>正在保存…</translation>
    </message>
    <message>
      <source>Say the translation</source>
      <translation>说出译文</translation>
    </message>
    <message>
      <source>Semicolon</source>
      <translation>分号</translation>
    </message>
    <message>
      <source>Separator</source>
      <translation>分隔符</translation>
    </message>
    <message>
      <source>Sheet</source>
      <translation>工作表</translation>
    </message>
    <message>
      <source>Situation</source>
      <translation>情景</translation>
    </message>
    <message>
      <source>Size</source>
      <translation>数量</translation>
    </message>
    <message>
      <source>Sounds covered</source>
      <translation>涵盖的音</translation>
    </message>
    <message>
      <source>Sounds in focus</source>
      <translation>重点音</translation>
    </message>
    <message>
      <source>Sounds in this lesson</source>
      <translation>本课包含的音</translation>
    </message>
    <message>
      <source>Speak now</source>
      <translation>请说话</translation>
    </message>
    <message>
      <source>Spoken multiple choice</source>
      <translation>口答选择题</translation>
    </message>
    <message>
      <source>Start another lesson.</source>
      <translation>请另建一课。</translation>
    </message>
    <message>
      <source>Start here</source>
      <translation>从这轮开始</translation>
    </message>
    <message>
      <source>Stop</source>
      <translation>停止</translation>
    </message>
    <message>
      <source>Strict</source>
      <translation>严格</translation>
    </message>
    <message>
      <source>Strictness</source>
      <translation>严格程度</translation>
    </message>
    <message>
      <source>Studio</source>
      <translation>备课室</translation>
    </message>
    <message>
      <source>Suggested minimal pairs</source>
      <translation>推荐的最小对立词</translation>
    </message>
    <message>
      <source>Synthetic</source>
      <translation>合成语音</translation>
    </message>
    <message>
      <source>Tab</source>
      <translation>制表符</translation>
    </message>
    <message>
      <source>Text for the items</source>
      <translation>用来生成题目的文字</translation>
    </message>
    <message>
      <source>Text to say</source>
      <translation>要说的内容</translation>
    </message>
    <message>
      <source>The dialogue needs a first turn with a reply.</source>
      <translation>对话的第一轮至少需要一个回答。</translation>
    </message>
    <message>
      <source>The file was imported.</source>
      <translation>文件已导入。</translation>
    </message>
    <message>
      <source>The file {0} is missing.</source>
      <translation>找不到文件 {0}。</translation>
    </message>
    <message>
      <source>The first {count} are listed.</source>
      <translation>这里列出前 {count} 个。</translation>
    </message>
    <message>
      <source>The learner needs a question, a translation or a picture to answer to.</source>
      <translation>学习者需要问题、译文或图片才能作答。</translation>
    </message>
    <message>
      <source>The learner's setting</source>
      <translation>按学习者的设置</translation>
    </message>
    <message>
      <source>The pronunciation of {0} is a guess. Listen to it, and correct it if need be.</source>
      <translation>{0} 的发音是推测的。请试听，必要时修改。</translation>
    </message>
    <message>
      <source>The sound {0} is in focus, but is not in the text.</source>
      <translation>{0} 是重点音，但文字中没有这个音。</translation>
    </message>
    <message>
      <source>There are no more pairs to suggest for these languages.</source>
      <translation>这两种语言没有更多可推荐的词对。</translation>
    </message>
    <message>
      <source>There is no text yet.</source>
      <translation>还没有文字。</translation>
    </message>
    <message>
      <source>This is a guess. Correct it, or press Apply to confirm it.</source>
      <translation>这是推测的发音。请修改，或按“应用”确认。</translation>
    </message>
    <message>
      <source>This lesson covers {covered} of {total} sounds</source>
      <translation>本课包含 {total} 个音中的 {covered} 个</translation>
    </message>
    <message>
      <source>Title</source>
      <translation>标题</translation>
    </message>
    <message>
      <source>Translated title</source>
      <translation>标题译文</translation>
    </message>
    <message>
      <source>Translation</source>
      <translation>译文</translation>
    </message>
    <message>
      <source>Try it</source>
      <translation>试做</translation>
    </message>
    <message>
      <source>Try this item as a learner</source>
      <translation>以学习者身份试做这道题</translation>
    </message>
    <message>
      <source>Turn {0} has an empty reply.</source>
      <translation>第 {0} 轮有一个空的回答。</translation>
    </message>
    <message>
      <source>Turns</source>
      <translation>对话轮次</translation>
    </message>
    <message>
      <source>Two turns are called {0}.</source>
      <translation>有两轮都叫 {0}。</translation>
    </message>
    <message>
      <source>Type a title.</source>
      <translation>请输入标题。</translation>
    </message>
    <message>
      <source>Type words that are in the sentence</source>
      <translation>输入句子中已有的词</translation>
    </message>
    <message>
      <source>Undo</source>
      <translation>撤销</translation>
    </message>
    <message>
      <source>Use the synthetic voice</source>
      <translation>改用合成语音</translation>
    </message>
    <message>
      <source>Whole sentence</source>
      <translation>完整句子</translation>
    </message>
    <message>
      <source>Word</source>
      <translation>单词</translation>
    </message>
    <message>
      <source>Words to hide</source>
      <translation>挖空的词</translation>
    </message>
    <message>
      <source>Your unsaved changes were recovered. Undo takes them back.</source>
      <translation>已恢复未保存的修改。不需要的话可以撤销。</translation>
    </message>
    <message>
      <source>built in</source>
      <translation>内置</translation>
    </message>
    <message>
      <source>{0} has no vowel marks, so its pronunciation is unknown. Add them.</source>
      <translation>{0} 没有标元音符号，无法确定发音。请补上。</translation>
    </message>
    <message>
      <source>{name} is not a picture that can be read.</source>
      <translation>{name} 不是可以读取的图片。</translation>
    </message>
    <message>
      <source>{n} item</source>
      <translation>{n} 题</translation>
    </message>
    <message>
      <source>{n} items</source>
      <translation>{n} 题</translation>
    </message>
    <message>
      <source>{n} lesson</source>
      <translation>{n} 课</translation>
    </message>
    <message>
      <source>{n} lessons</source>
      <translation>{n} 课</translation>
    </message>
    <message>
      <source>{n} media file is missing.</source>
      <translation>缺少 {n} 个媒体文件。</translation>
    </message>
    <message>
      <source>{n} media files are missing.</source>
      <translation>缺少 {n} 个媒体文件。</translation>
    </message>
    <message>
      <source>{title} (copy)</source>
      <translation>{title}（副本）</translation>
    </message>
    <message>
      <source>{word} / {other_word}      /{phone}/ tends to become /{other}/</source>
      <translation>{word} / {other_word}      /{phone}/ 容易读成 /{other}/</translation>
    </message>
    <message>
      <source>“{0}” and “{1}” sound the same.</source>
      <translation>“{0}”和“{1}”发音相同。</translation>
    </message>
    <message>
      <source>“{0}” and “{1}” sound too alike to tell apart reliably.</source>
      <translation>“{0}”和“{1}”发音太接近，难以可靠地区分。</translation>
    </message>
    <message>
      <source>“{0}” cannot be pronounced. {1}</source>
      <translation>“{0}”无法发音。{1}</translation>
    </message>
    <message>
      <source>“{title}” has changes that were not saved when Accentor last closed.</source>
      <translation>“{title}”有上次 Accentor 关闭时未保存的修改。</translation>
    </message>
  </context>
</TS>
